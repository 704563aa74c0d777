#include <fmt/format.h>

#include <vector>

#include "tests/support/algebra.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

class FormulaGenerator {
 public:
  FormulaGenerator(unsigned seed, bool partial)
      : random_(seed),
        degree_(random_.between(1, partial ? 2 : 3)),
        plain_(!random_.one_in(4)),
        partial_(partial) {
    for (int i = random_.between(0, 2); i > 0; --i) reals_.emplace_back(i == 1 ? "a" : "b");
  }

  std::string quantified(int depth) {
    const std::size_t reals = reals_.size();
    const std::size_t booleans = booleans_.size();
    std::string bindings = "(" + reals_.emplace_back(choose({"x", "x", "y", "y", "a"})) + " Real)";
    if (--quantifiers_ > 0 && random_.one_in(3)) {
      --quantifiers_;
      bindings += " (" + reals_.emplace_back("z") + " Real)";
    }
    if (random_.one_in(6)) bindings += " (" + booleans_.emplace_back(choose({"p", "q"})) + " Bool)";
    const std::string body = formula(depth);
    reals_.resize(reals);
    booleans_.resize(booleans);
    return fmt::format("({} ({}) {})", choose({"exists", "forall"}), bindings, body);
  }

  std::string formula(int depth) {
    if (reals_.empty() ||
        (quantifiers_ > 0 && random_.one_in(quantifiers_ == 3 ? 1 + depth / 3 : 4)))
      return quantified(std::max(1, depth - 1));
    if (depth == 0 || random_.one_in(5)) {
      if (random_.one_in(10)) return choose(booleans_);
      if (random_.one_in(partial_ ? 5 : 12)) return constant();
      const std::string left = partial_ && random_.one_in(2) ? partial_term() : term();
      return fmt::format("({} {} 0)", choose({"<", "<=", "=", "=", ">=", ">", "distinct"}), left);
    }
    const std::string first = formula(depth - 1);
    const std::string second = formula(depth - 1);
    return fmt::format("({} {} {})", choose({"and", "and", "and", "or", "or", "=>", "=>", "="}),
                       first, second);
  }

 private:
  std::string choose(const std::vector<std::string>& words) {
    return words[static_cast<std::size_t>(random_.between(0, static_cast<int>(words.size()) - 1))];
  }

  std::string polynomial() {
    std::string sum = "(+ " + choose({"0", "0", "1", "2", "(- 1)", "(- 2)"});
    for (int terms = random_.between(1, 3); terms > 0; --terms) {
      sum += " (* " + choose({"1", "1", "2", "(- 1)", "(- 3)"});
      for (int left = random_.between(1, reals_.size() > 3 ? std::min(2, degree_) : degree_);
           left > 0; --left)
        sum += " " + (random_.one_in(3) ? reals_.back() : choose(reals_));
      sum += ")";
    }
    return sum + ")";
  }

  /// Its truth does not depend on the variables that it has.
  std::string constant() {
    const std::string x = choose(reals_);
    const std::string p = choose(booleans_);
    return choose({"true", "false", "(< 1 0)", "(= " + x + " " + x + ")",
                   "(and false (< " + x + " 0))", "(or true " + p + ")",
                   "(or " + p + " (not " + p + "))", "(and (< " + x + " 0) (> " + x + " 0))",
                   "(< (* 0 " + x + ") 1)"});
  }

  /// Unspecified at some points, or else irrational.
  std::string partial_term() {
    const std::string x = random_.one_in(2) ? reals_.back() : choose(reals_);
    const std::string other = random_.one_in(2) ? polynomial() : choose({"1", "0", choose(reals_)});
    switch (random_.between(0, 7)) {
      case 0: return fmt::format("(/ {} {})", x, other);
      case 1: return fmt::format("(- (/ {} 0) {})", x, other);
      case 2:
        return fmt::format("(- (^ {} {}) {})", x, choose({"(- 1)", "0.5", "(/ 1 3)", "(- 0.5)"}),
                           other);
      case 3: return fmt::format("(- {} (root-obj (- (* x x) 2) {}))", x, choose({"1", "2"}));
      case 4: return fmt::format("(* 0 (/ {} {}))", other, x);
      default: return fmt::format("(/ {} {})", other, x);
    }
  }

  std::string term() {
    std::string first = polynomial();
    const std::string x = choose(reals_);
    switch (random_.between(0, plain_ ? 5 : 9)) {
      case 0: return fmt::format("(* {} {})", x, first);
      case 6: return fmt::format("(- (abs {}) {})", first, x);
      case 7: return fmt::format("(ite {} {} {})", formula(0), first, x);
      case 8: return fmt::format("(- (/ {0} (+ 1 (* {1} {1}))) {1})", first, x);
      default: return first;
    }
  }

  Random random_;
  int degree_;
  bool plain_;
  bool partial_;
  int quantifiers_ = 3;
  std::vector<std::string> reals_;
  std::vector<std::string> booleans_{"p"};
};

}  // namespace

RandomFormula random_formula(unsigned seed, bool partial) {
  return {"(declare-const a Real)(declare-const b Real)(declare-const p Bool)\n",
          FormulaGenerator(seed, partial).formula(3)};
}

}  // namespace realcert::testing
