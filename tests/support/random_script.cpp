#include <vector>

#include "tests/support/algebra.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

class ScriptGenerator {
 public:
  explicit ScriptGenerator(unsigned seed)
      : random_(seed),
        variables_(random_.between(1, 4)),
        degree_(random_.between(1, variables_ > 2 ? 2 : 4)),
        plain_(!random_.one_in(3)) {}

  std::string script() {
    std::string text = "(declare-const p Bool)\n(declare-const q Bool)\n";
    for (int i = 0; i < variables_; ++i) text += "(declare-const " + name(i) + " Real)\n";
    for (int i = random_.between(2, 3 + variables_); i > 0; --i)
      text += "(assert " + formula(random_.between(0, 2)) + ")\n";
    return text + "(check-sat)\n";
  }

 private:
  static std::string name(int i) { return std::string(1, kNames[static_cast<std::size_t>(i)]); }
  // A braced list fixes the order in which the parts draw their random numbers.
  static std::string list(std::initializer_list<std::string> items) {
    std::string text;
    for (const std::string& item : items) text += (text.empty() ? "(" : " ") + item;
    return text + ")";
  }
  std::string choose(const std::vector<std::string>& words) {
    return words[static_cast<std::size_t>(random_.between(0, static_cast<int>(words.size()) - 1))];
  }
  std::string number() {
    return choose({"0", "1", "1", "2", "3", "(- 1)", "(- 1)", "(- 2)", "0.5"});
  }

  std::string fresh_polynomial() {
    std::string sum = "(+ " + number();
    for (int terms = random_.between(1, 3); terms > 0; --terms) {
      sum += " (* " + number();
      for (int left = random_.between(1, degree_); left > 0; --left)
        sum += " " + name(random_.between(0, variables_ - 1));
      sum += ")";
    }
    return used_.emplace_back(sum + ")");
  }
  std::string polynomial() {
    return !used_.empty() && random_.one_in(3) ? choose(used_) : fresh_polynomial();
  }

  std::string term(int depth) {
    switch (random_.between(0, plain_ || depth == 0 ? 7 : 11)) {
      case 0: return list({"*", polynomial(), polynomial()});
      case 1: return list({"-", list({"^", polynomial(), "2"}), choose({"0", "2", "x"})});
      case 2:
        return list({"+", list({"*", name(random_.between(0, variables_ - 1)), polynomial()}),
                     polynomial()});
      case 8: return list({"ite", formula(0), term(depth - 1), polynomial()});
      case 9: return list({"abs", term(depth - 1)});
      case 10: return list({"/", polynomial(), polynomial()});
      case 11: return list({"/", choose({"x", "1"}), choose({"0", "x"})});
      default: return polynomial();
    }
  }

  std::string formula(int depth) {
    if (depth == 0 || random_.one_in(3)) {
      if (random_.one_in(12)) return choose({"p", "q", "p", "q", "true", "false"});
      return list({choose({"<", "<=", "=", "=", ">=", ">", "distinct"}),
                   term(random_.between(0, 1)), number()});
    }
    if (random_.one_in(8)) return list({"not", formula(depth - 1)});
    if (random_.one_in(8))
      return list({"ite", formula(depth - 1), formula(depth - 1), formula(depth - 1)});
    return list({choose({"and", "and", "or", "or", "=>", "xor", "="}), formula(depth - 1),
                 formula(depth - 1)});
  }

  Random random_;
  int variables_;
  int degree_;
  bool plain_;
  std::vector<std::string> used_;
};

}  // namespace

std::string random_script(unsigned seed) { return ScriptGenerator(seed).script(); }

}  // namespace realcert::testing
