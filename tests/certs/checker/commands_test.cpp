// What the checker's reader makes of commands that it cannot carry out, and of their sequences.
#include <gmock/gmock.h>

#include <sstream>

#include "certs/checker/printing.hpp"
#include "certs/checker/script.hpp"
#include "tests/support/command_sequences.hpp"
#include "tests/support/readers.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

using Formulas = std::optional<std::vector<std::string>>;

std::vector<Formulas> questions_of(const std::string& script) {
  checker::Terms terms;
  std::vector<Formulas> questions;
  for (const checker::Query& query : checker::Script(terms).read(script)) {
    Formulas& formulas = questions.emplace_back();
    if (!query.fault.empty()) continue;
    formulas.emplace();
    std::istringstream lines(print_statement(terms, query.assertions));
    for (std::string line; std::getline(lines, line);) {
      if (line.starts_with("(assert ")) formulas->push_back(line.substr(8, line.size() - 9));
    }
  }
  return questions;
}

/// For each question, "+" if both readers know it, and "-" if neither does.
std::string known(const std::string& script) {
  std::string marks = disagreement(script);
  for (const Formulas& formulas : questions_of(script)) marks += formulas ? "+" : "-";
  return marks;
}

TEST(Commands, InRandomSequencesMeanWhatTheSpecificationSays) {
  std::size_t read = 0;
  std::size_t refused = 0;
  for (unsigned seed = 0; seed < 4000; ++seed) {
    const CommandSequence sequence = random_commands(seed);
    ASSERT_EQ(questions_of(sequence.text), sequence.questions) << seed << "\n" << sequence.text;
    ASSERT_EQ(disagreement(sequence.text), "") << sequence.text;
    for (const Formulas& formulas : sequence.questions) ++(formulas ? read : refused);
  }
  EXPECT_GT(read, 3000U);
  EXPECT_GT(refused, 3000U);
}

TEST(Commands, ThatAreUnknownOrCannotBeCarriedOutLeaveNothingUntilReset) {
  for (const char* command : {"(assume false)",
                              "(include \"more.smt2\")",
                              "(block-model :values)",
                              "(check-sat-foo)",
                              "(push 1000000)",
                              "(pop 2)",
                              "(pop 1 1)",
                              "(pop x)",
                              "(pop 0.5)",
                              "(pop -1)",
                              "(push 1.0)",
                              "(reset 1)",
                              "(reset-assertions 1)",
                              "(exit 0)",
                              "(declare-const)",
                              "(define-sort)",
                              "(declare-const \"abs\" Real)",
                              "(set-option :global-declarations true)",
                              "(set-option :global-decls true)",
                              "(set-option :global-declarations)",
                              "(set-option :global-declarations 0)",
                              "(POP 1)",
                              "(|pop| 1)",
                              "(\u00A0pop 1)",
                              ")",
                              "()",
                              "pop"}) {
    EXPECT_EQ(known(std::string("(check-sat)(push 1)") + command +
                    "(check-sat)(get-qe true)(pop 1)(apply qe)(reset-assertions)(check-sat)"
                    "(reset)(check-sat)"),
              "+----+")
        << command;
  }
}

TEST(Commands, ThatCannotChangeAQuestionArePassedOverEvenIfTheyFail) {
  for (const char* command :
       {"(set-info)", "(set-option :odd 1)", "(set-option)", "(set-logic QF_BV)", "(get-model 1)",
        "(get-value (typo))", "(echo)", "(minimize 1)", "(get-objectives)", "(model-del k!0)",
        "(set-option :global-declarations false)", "(set-info :global-declarations true)",
        "(set-info :a (a :named abs))", "(eval (! 1 :a abs))", "(eval (! 1 :named \"abs\"))"}) {
    EXPECT_EQ(known(std::string("(push 1)") + command + "(assert (< (abs 1) 0))(check-sat)"), "+")
        << command;
  }
}

TEST(Commands, ARefusedNameIsUnusableForAsLongAsItWouldHaveLived) {
  const std::string use = "(check-sat-assuming ((< (abs 1) 0)))";
  for (const std::string refusal :
       {"(declare-fun abs (String) Real)", "(define-fun abs ((x String)) String x)",
        "(declare-datatype T ((abs (of Real))))", "(declare-datatypes () ((T abs)))",
        "(get-value ((! 1 :named abs)))", "(define-const c Real (+ (! 1 :named abs) typo))",
        "(model-add abs ((x Real)) Real 0)",
        "(define-fun abs ((x Real)) Real x)(declare-const abs Real)"}) {
    const std::string script = "(push 1)" + refusal + use +
                               "(push 1)(define-fun abs ((x Real)) Real x)" + use + "(pop 1)" +
                               use + "(check-sat)(pop 1)" + use;
    EXPECT_EQ(known(script), "---++") << refusal;
    EXPECT_EQ(known("(set-option :global-declarations true)" + script + "(reset)" + use), "---+-+")
        << refusal;
  }
  EXPECT_EQ(known("(define-const c Real 1)(push 1)(define-const c Real 2)(get-qe (< c 0))(pop 1)"
                  "(get-qe (< c 0))"),
            "-+");
}

TEST(Commands, ARecursiveDefinitionAssertsSomethingForAsLongAsItLives) {
  for (const std::string definition : {"(define-fun-rec abs ((x Real)) Real (+ (abs x) 1))",
                                       "(define-funs-rec ((abs ((x Real)) Real)) (0))"}) {
    const std::string script = "(push 1)" + definition +
                               "(check-sat)(get-qe (< (abs 1) 0))(get-qe true)(pop 1)(check-sat)";
    EXPECT_EQ(known(script), "--++");
    EXPECT_EQ(known("(set-option :global-declarations true)" + script), "----");
  }
}

TEST(Commands, ARefusedSortIsUnusable) {
  for (const std::string refusal :
       {"(declare-sort Real 0)", "(define-sort Real () Bool)", "(declare-datatype Real ((a)))",
        "(declare-datatypes ((Real 0)) (((a))))", "(declare-sort-parameter Real)"}) {
    EXPECT_EQ(known("(push 1)" + refusal +
                    "(get-qe (exists ((x Real)) true))(pop 1)"
                    "(get-qe (exists ((x Real)) true))"),
              "-+")
        << refusal;
  }
  for (const std::string sort : {"Int", "(S)", "(Id)", "Id", "(Id Real Real)", "(Id String)",
                                 "(Real Real)", "Twice", "Bad", "Applied", "Long", "(Bare Real)"}) {
    EXPECT_EQ(
        known(
            "(define-sort Int () Real)(define-sort S () Real)(define-sort Id (T) T)"
            "(define-sort Twice (T T) T)(define-sort Bad () String)(define-sort Long () Real Real)"
            "(define-sort Applied (T) (T Real))(define-sort Bare T Real)"
            "(get-qe (exists ((x " +
            sort + ")) true))(get-qe (exists ((x (Id S))) (< x 0)))"),
        "-+")
        << sort;
  }
}

TEST(Commands, AConstantMayBeDeclaredAgainWithItsSort) {
  const std::string again = "(declare-const x Real)(push 1)(declare-fun x () Real)";
  EXPECT_EQ(known(again + "(assert (< x 0))(check-sat)(pop 1)(get-qe (< x 0))"), "++");
  EXPECT_EQ(known(again + "(declare-const x Bool)(get-qe (< x 0))(get-qe x)"), "--");
  EXPECT_EQ(known(again + "(define-const x Real x)(get-qe (< x 0))"), "-");
  EXPECT_EQ(known("(declare-const x Real)(model-add x () Real 0)(get-qe (< x 0))"), "+");
}

}  // namespace
}  // namespace realcert::testing
