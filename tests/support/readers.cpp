#include "tests/support/readers.hpp"

#include <sstream>

#include "certs/checker/error.hpp"
#include "certs/checker/printing.hpp"
#include "certs/checker/script.hpp"
#include "certs/checker/text.hpp"
#include "frontends/smtlib/session.hpp"

namespace realcert::testing {
namespace {

/// Solves nothing, and keeps each question as the checker's terms.
class Recorder : public Driver {
 public:
  Recorder(checker::Terms& terms, std::ostream& log) : Driver({}, nullptr, log), terms_(terms) {}

  Result decide(const TermTable& terms, const std::vector<TermId>& assertions,
                std::optional<double> /*seconds*/) override {
    checker::Query& query = queries.emplace_back();
    for (const TermId assertion : assertions) query.assertions.push_back(copy(terms, assertion));
    return {};
  }
  Result eliminate(const TermTable& terms, const std::vector<TermId>& assertions,
                   const qe::Request& /*request*/, std::optional<double> seconds) override {
    return decide(terms, assertions, seconds);
  }
  optimise::Optimum optimise(const TermTable& terms, const std::vector<TermId>& assertions,
                             const optimise::Request& /*request*/,
                             std::optional<double> seconds) override {
    return {decide(terms, assertions, seconds), {}};
  }
  Result give_up(const std::string& reason) override {
    queries.emplace_back().fault = reason;
    return {};
  }

  std::vector<checker::Query> queries;

 private:
  checker::TermId copy(const TermTable& terms, TermId root) {
    std::map<TermId, checker::TermId> copies;
    for (const TermId id : terms.subterms(root)) {
      const Term& term = terms[id];
      std::vector<checker::TermId> arguments;
      arguments.reserve(term.arguments.size());
      for (const TermId argument : term.arguments) arguments.push_back(copies.at(argument));
      if (term.op == Operator::kConstant) {
        copies[id] = terms_.constant(term.name, term.sort == Sort::kBool, term.is_integer);
      } else if (term.op == Operator::kApply) {
        copies[id] = terms_.application(term.name, term.is_integer, arguments);
      } else if (term.op == Operator::kNumber) {
        copies[id] = terms_.number(mpq_class(term.value.to_string()));
      } else {
        copies[id] = terms_.apply(std::string(name_of(term.op)), arguments);
      }
    }
    return copies.at(root);
  }

  checker::Terms& terms_;
};

class Grammar {
 public:
  explicit Grammar(std::string_view bytes) : bytes_(bytes) {}

  std::string script() {
    std::string text = "(declare-const x Real)(declare-const y Real)(declare-const p Bool)\n";
    while (!bytes_.empty()) text += fill(choose(kCommands), 0) + "\n";
    return text + "(check-sat)";
  }

 private:
  using Forms = std::vector<std::string_view>;

  // R is a real, F a formula, N a name, S a sort and K a number. The first form has no others.
  inline static const Forms kCommands = {"(check-sat)",
                                         "(assert %F)",
                                         "(assert %F)",
                                         "(assert %F)",
                                         "(push 1)",
                                         "(pop 1)",
                                         "(push %K)",
                                         "(pop %K)",
                                         "(declare-const %N %S)",
                                         "(declare-fun %N () %S)",
                                         "(define-fun %N () Real %R)",
                                         "(define-const %N Bool %F)",
                                         "(define-fun f ((%N Real)) Real %R)",
                                         "(define-fun %N ((%N Real) (%N %S)) Bool %F)",
                                         "(define-fun g ((x Real) (y Real)) Bool %F)",
                                         "(check-sat-assuming (%F %F))",
                                         "(get-qe %F)",
                                         "(check-sat %F)",
                                         "(check-sat-using smt)",
                                         "(declare-fun %N (%S %S) %S)",
                                         "(declare-fun f (%S) %S)",
                                         "(define-sort %S () %S)",
                                         "(define-sort Id (T) T)",
                                         "(declare-sort %S 0)",
                                         "(declare-datatype D ((%N (%N %S))))",
                                         "(define-fun-rec %N () Real %R)",
                                         "(get-value (%R))",
                                         "(model-add %N () Real 0)",
                                         "(assume %F)",
                                         "(apply qe)",
                                         "(reset-assertions)",
                                         "(reset)",
                                         "(set-option :global-declarations true)",
                                         "(set-option :global-declarations false)",
                                         "; (assert false)",
                                         "(echo \"\"\")(pop 1)|\")",
                                         "(set-info :a |;(push 1)\"|)"};
  inline static const Forms kReals = {"x",
                                      "y",
                                      "%N",
                                      "%K",
                                      "(+ %R %R)",
                                      "(- %R)",
                                      "(* %R %R %R)",
                                      "(/ %R %R %R)",
                                      "(^ %R %K)",
                                      "(^ %R (/ %K %K))",
                                      "(^ %R %R)",
                                      "(root-obj (- (* x %R) %K) %K)",
                                      "(as %N %S)",
                                      "((as %N %S) %R)",
                                      "(if %F %R %R)",
                                      "(abs %R)",
                                      "(to_real %R)",
                                      "(to_int %R)",
                                      "(div %R %K)",
                                      "(mod (to_int %R) %R)",
                                      "(ite %F %R %R)",
                                      "(f %R)",
                                      "(%N %R)",
                                      "(let ((%N %R)) %R)",
                                      "(let ((x %R) (y %R)) %R)",
                                      "(! %R :named %N)"};
  inline static const Forms kFormulas = {"p",
                                         "(< x y)",
                                         "%N",
                                         "(< %R %R)",
                                         "(>= %R %R %R)",
                                         "(distinct %R %R %R)",
                                         "(= %F %F %F)",
                                         "(=> %F %F %F)",
                                         "(xor %F %F %F)",
                                         "(|and| %F %F)",
                                         "(not %F)",
                                         "and",
                                         "(or)",
                                         "(iff %F %F)",
                                         "(implies %F %F %F)",
                                         "(distinct %R)",
                                         "(is_int %R)",
                                         "((_ divisible %K) %R)",
                                         "((_ at-most %K) %F %F)",
                                         "((_ pbeq %K %K %K) %F %F)",
                                         "(g %R %R)",
                                         "(%N %R %F)",
                                         "(let ((%N %R) (%N %F)) %F)",
                                         "(let ((x y) (|y| x)) %F)",
                                         "(forall ((%N %S)) %F)",
                                         "(exists ((x Real) (%N %S)) %F)",
                                         "(! %F :named %N)",
                                         "(root< %N %R %K)"};
  inline static const Forms kNames = {"x",     "y",   "|x|",      "|y|", "p",  "z",   "f",
                                      "g",     "abs", "|a b|",    "||",  "-1", "|1|", "true",
                                      "|let|", "iff", "root-obj", "and", "div"};
  inline static const Forms kNumbers = {"1",    "0",  "2",  "007", "1.0",
                                        "0.50", "-1", "-0", "1.",  "1e1"};
  inline static const Forms kSorts = {"Real", "Real", "Bool", "|Real|", "Int", "T", "(Id %S)"};

  std::string_view choose(const Forms& forms) {
    if (bytes_.empty()) return forms[0];
    const auto byte = static_cast<unsigned char>(bytes_[0]);
    bytes_.remove_prefix(1);
    return forms[byte % forms.size()];
  }

  std::string fill(std::string_view form, int depth) {
    static const std::map<char, const Forms*> kHoles = {
        {'R', &kReals}, {'F', &kFormulas}, {'N', &kNames}, {'K', &kNumbers}, {'S', &kSorts}};
    std::string text;
    for (std::size_t i = 0; i < form.size(); ++i) {
      if (form[i] != '%') {
        text += form[i];
        continue;
      }
      const Forms& forms = *kHoles.at(form[++i]);
      const bool nests = form[i] == 'R' || form[i] == 'F' || form[i] == 'S';
      text += fill(nests && depth > 2 ? choose({forms.begin(), forms.begin() + 3}) : choose(forms),
                   depth + 1);
    }
    return text;
  }

  std::string_view bytes_;
};

}  // namespace

std::string disagreement(const std::string& script) {
  checker::Terms terms;
  std::ostringstream output;
  Recorder solver(terms, output);
  std::istringstream in(script);
  const bool clean = smtlib::Session(solver, output, false).run(in);
  std::vector<checker::Query> queries;
  try {
    queries = checker::Script(terms).read(checker::decode(script));
  } catch (const checker::Unreadable& error) {
    // The solver stops at exit, and does not see how the bytes end.
    const bool unseen = std::string_view(error.what()).starts_with("the text is UTF-16");
    return clean && !unseen ? std::string("only the checker refuses it: ") + error.what() : "";
  }
  if (queries.size() != solver.queries.size()) return "they count the questions differently";
  for (std::size_t i = 0; i < queries.size(); ++i) {
    const checker::Query& ours = solver.queries[i];
    const checker::Query& theirs = queries[i];
    // Which tactics eliminate is the solver's own affair.
    if (ours.fault.ends_with("the only tactic is qe")) continue;
    if (ours.fault.empty() != theirs.fault.empty())
      return "only one refuses a question: " + ours.fault + theirs.fault;
    if (ours.fault.empty() && ours.assertions != theirs.assertions)
      return "the solver reads\n" + print_statement(terms, ours.assertions) + "and the checker\n" +
             print_statement(terms, theirs.assertions);
  }
  return "";
}

std::string script_from_choices(std::string_view bytes) { return Grammar(bytes).script(); }

}  // namespace realcert::testing
