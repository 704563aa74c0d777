// The checker's reading of SMT-LIB, by itself and beside the solver's.
#include "certs/checker/script.hpp"

#include <gmock/gmock.h>

#include "certs/checker/error.hpp"
#include "certs/checker/printing.hpp"
#include "certs/checker/text.hpp"
#include "tests/support/algebra.hpp"
#include "tests/support/encodings.hpp"
#include "tests/support/readers.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

using ::testing::EndsWith;
using ::testing::HasSubstr;

const std::string kThreeConstants =
    "(declare-const x Real)(declare-const y Real)(declare-const p Bool)";

/// The assertions of the last question without their declarations, or why there are none.
std::string read(const std::string& script) {
  checker::Terms terms;
  try {
    const checker::Query query = checker::Script(terms).read(checker::decode(script)).at(0);
    if (!query.fault.empty()) return "fault: " + query.fault;
    std::string text = print_statement(terms, query.assertions);
    std::erase_if(text, [](char c) { return c == '|' || c == '\n'; });
    return text.substr(std::min(text.find("(assert"), text.size()));
  } catch (const checker::Unreadable& error) {
    return std::string("unreadable: ") + error.what();
  }
}

/// The same after the declarations, if the solver agrees.
std::string agreed(const std::string& commands) {
  const std::string script = kThreeConstants + commands + "\n(check-sat)";
  return disagreement(script) + read(script);
}

TEST(Readers, AgreeOnBindingAndScopes) {
  for (const auto& [commands, meaning] : std::vector<std::pair<std::string, std::string>>{
           {"(assert (let ((x y) (y x)) (< x y)))", "(assert (< y x))"},
           {"(assert (let ((x y)) (let ((y x)) (< x y))))", "(assert (< y y))"},
           {"(assert (and (let ((|x| y)) (< x 0)) (< x 0)))", "(assert (and (< y 0) (< x 0)))"},
           {"(define-fun f ((y Real)) Real (- x y))(assert (let ((x y)) (< (f x) 0)))",
            "(assert (< (- x y) 0))"},
           {"(assert (< 007 0.50 -1.5))", "(assert (and (< 7 (/ 1 2)) (< (/ 1 2) (- (/ 3 2)))))"},
           {"(define-const -1 Real x)(assert (< -1 -2))", "(assert (< x (- 2)))"},
           {"(define-const |1| Real x)(assert (< 1 |1|))", "(assert (< 1 x))"},
           {"(push 2)(assert p)(pop 1)(assert (not p))", "(assert (not p))"},
           {"(push)(define-const q Bool p)(pop)(define-const q Bool false)(assert q)",
            "(assert false)"},
           {"(reset)(set-option :global-declarations true)(push)(declare-const q Bool)(pop)(assert "
            "q)",
            "(assert q)"},
           {"(assert (iff and (implies or (if p (distinct x) (or)))))",
            "(assert (= true (=> false (ite p true false))))"},
           {"(assert ((_ pbge 2. 3 -1) p (as p Bool)))",
            "(assert (>= (+ (ite p 3 0) (ite p (- 1) 0)) 2))"},
           {"(assert (< (^ x (- (/ 2 4))) (^ y (- x x))))",
            "(assert (< (^ x (- (/ 1 2))) (^ y 0)))"},
           {"(assert (< (root-obj (- 1 (* 0.5 x x)) 2) 0))",
            "(assert (< (root-obj (+ (* 1 (^ x 2)) (- 2)) 2) 0))"},
           {"(define-fun abs ((x Real)) Real (- (abs x)))(assert (< (abs y) 0))",
            "(assert (< (- (abs y)) 0))"},
           {"(assert (and (! p :named n) n))", "(assert (and p p))"},
           {"(declare-sort U 0)(define-sort R () Real)(declare-datatype T ((-c)))(assert p)",
            "(assert p)"},
           {"(declare-datatype T ((\"S\")))(define-sort S () Bool)(define-const q S p)(assert q)",
            "(assert p)"},
           {"(set-info :a (abs))(declare-sort U 1)(assert p)", "(assert p)"}}) {
    EXPECT_EQ(agreed(commands), meaning) << commands;
  }
}

TEST(Readers, GiveNoMeaningToTheNamesOfAFailedCommand) {
  // In each, q must not come to mean anything.
  for (const char* command :
       {"(declare-const q Bool Bool)", "(declare-fun q x Bool)", "(define-const q Real p)",
        "(define-const n Bool (and (! p :named q) typo))", "(define-const q Bool (! p :named q))",
        "(define-fun f ((z Real)) Bool (! p :named q))",
        "(define-sort S x Bool)(declare-const q S)",
        "(define-sort S (X) (X Real))(declare-const q (S Bool))", "(declare-const q (Bool Bool))",
        "(set-option :print-success true)(push)(declare-const q Bool)(pop)",
        "(reset)(set-option :global-declarations true)(reset)(push)(declare-const q Bool)(pop)"}) {
    EXPECT_THAT(agreed(command + std::string("(assert (= q q))")), ::testing::StartsWith("fault"))
        << command;
  }
}

TEST(Readers, AnswerNothingAfterALostAssertion) {
  for (const char* command : {"(assert p p)",
                              "(assert-soft p)",
                              "(assert x)",
                              "(assert)",
                              "(assert (true))",
                              "(assert (let ((q p)) q q))",
                              "(assert (let q p))",
                              "(assert (let ((q p p)) q))",
                              "(assert (let ((q p) (q p)) q))",
                              "(assert (let ((1 p)) p))",
                              "(assert (let ((\"q\" p)) p))",
                              "(assert (|let| ((q p)) q))",
                              "(assert (forall ((z Real)) p p))",
                              "(assert (forall () p))",
                              "(assert (forall ((z Real Real)) p))",
                              "(assert (forall ((z Real) (z Real)) p))",
                              "(assert (forall ((z Real)) (! p :named n)))",
                              "(assert (! p :named x))",
                              "(assert (! p :named and))",
                              "(assert (! p :named n :named n))",
                              "(assert (< x))",
                              "(assert (< (/0 x y) 0))",
                              "(assert (< (min x y) 0))",
                              "(assert (< (max x y) 0))",
                              "(assert (< (sqrt x) 0))",
                              "(assert (|exists| x p))",
                              "(assert (|forall| x p))",
                              "(assert (to_real p))",
                              "(assert (root< x x -0))",
                              "(assert (< (to_real x y) 0))",
                              "(assert (< (^ x y) 0))",
                              "(assert (< (^ x p) 0))",
                              "(assert (< (^ x 1 1) 0))",
                              "(assert (< (^ x) 0))",
                              "(assert (root< x x y))",
                              "(reset)(set-option :global-declarations true true)",
                              "(assert (iff x y))",
                              "(assert (iff p p p))",
                              "(assert (iff))",
                              "(assert (as p Real))",
                              "(assert (as p Bool Bool))",
                              "(assert (< (as 1 Real) 0))",
                              "(assert ((as not Real) p))",
                              "(assert ((as and Bool)))",
                              "(assert ((_ at-most 1)))",
                              "(assert ((_ at-most 1 1) p))",
                              "(assert ((_ at-most x) p))",
                              "(assert ((_ pble 1) p))",
                              "(assert ((_ most 1) p))",
                              "(assert ((a at-most 1) p))",
                              "(assert ((_ at-most 1) x))",
                              "(define-fun _ ((z Bool)) Bool z)(assert (_ p))",
                              "(assert (let ((abs p)) (< (abs x) 0)))",
                              "(assert (let ((root-obj p)) (< (root-obj x 1) 0)))",
                              "(assert (< (root-obj x 1 1) 0))",
                              "(assert (< (root-obj x x) 0))",
                              "(assert (< (root-obj x 2) 0))",
                              "(assert (< (root-obj 1 1) 0))",
                              "(assert (< (root-obj (abs x) 1) 0))",
                              "(assert (< (root-obj (+ x (* 0 (root-obj x 1))) 1) 0))",
                              "(assert (< (|root-obj| x 1) 0))",
                              "(define-fun f ((z Real)) Bool p)(assert f)",
                              "(define-fun f ((z Real)) Bool p)(assert (f p))",
                              "(declare-fun f ((z Real)) Bool)(assert (f x))",
                              "(define-fun f ((z Real Real)) Bool p)(assert (f x))",
                              "(define-fun f ((z Real) (z Real)) Bool p)(assert (f x y))",
                              ")",
                              "(ASSERT p)",
                              "(\u00A0assert p)",
                              "(|assert| p)"}) {
    EXPECT_THAT(agreed(command), ::testing::StartsWith("fault")) << command;
  }
  for (const char* question : {"(check-sat-using)", "(apply)", "(check-sat-assuming (p) p)",
                               "(check-sat-assuming p)", "(get-qe p p)"})
    EXPECT_THAT(agreed(question), EndsWith("the command is malformed")) << question;
}

TEST(Readers, AgreeOnRandomScripts) {
  Random random(1);
  for (int round = 0; round < 1500; ++round) {
    std::string bytes;
    for (int left = random.between(1, 60); left > 0; --left)
      bytes += static_cast<char>(random.between(0, 255));
    const std::string script = script_from_choices(bytes);
    ASSERT_EQ(disagreement(script), "") << script;
  }
}

TEST(Readers, TakeFilesAsPeopleSaveThem) {
  const std::string script = "; a comment\n(declare-const p Bool)\n(assert p)\n(check-sat)\n";
  std::map<std::string, std::string> files = as_people_save(script);
  files["Latin-1"] = "; caf\xE9\n" + script;
  for (const auto& [name, text] : files) {
    EXPECT_EQ(disagreement(text) + read(text), "(assert p)") << name;
    EXPECT_EQ(run_script(text).output, "sat\n") << name;
  }
}

TEST(Readers, AgreeOnUtf16ThatStartsLikeTheMarkOfUtf8) {
  EXPECT_EQ(disagreement(utf16(u"\u00EF (check-sat)", true)), "");
}

TEST(Readers, LetNoHalfOfASurrogatePairHideALine) {
  const auto file = [](const std::u16string& start) {
    return utf16(u"\uFEFF" + start + u"\n(assert false)(check-sat)", true);
  };
  for (const char16_t half : {char16_t{0xD800}, char16_t{0xDC00}}) {
    const std::string text = file({u';', half});
    EXPECT_EQ(disagreement(text) + read(text), "(assert false)");
  }
  EXPECT_EQ(checker::decode(utf16(u"\uFEFF\u00E9\U0001D465", false)), "\u00E9\U0001D465");
  EXPECT_EQ(checker::decode(utf16(std::u16string{u'a', 0xDC00, 0xD800}, true)),
            "a\xED\xB0\x80\xED\xA0\x80");
  EXPECT_THAT(read(file(u"") + "x"), EndsWith("ends in the middle of a character"));
}

TEST(Readers, NameTheLineOfWhatDoesNotEnd) {
  EXPECT_EQ(read("(check-sat)\n(assert"), "unreadable: line 2: a parenthesis is not closed");
  EXPECT_THAT(read("(check-sat) |a"), EndsWith("a quoted symbol does not end"));
}

TEST(Readers, RefuseACommandPastALimit) {
  EXPECT_THAT(read(std::string(checker::kMaxNesting + 1, '(')), HasSubstr("nest more than"));
  std::string many;
  for (int i = 0; i < 1500; ++i) many += " p";
  EXPECT_THAT(agreed("(assert (distinct" + many + "))"), EndsWith("more than 1000000 terms"));
}

}  // namespace
}  // namespace realcert::testing
