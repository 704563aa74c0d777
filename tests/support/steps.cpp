#include "tests/support/steps.hpp"

#include <map>
#include <sstream>

#include "tests/support/algebra.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

class Assembler {
 public:
  Assembler() {
    for (const char name : kNames) names_[{name}] = add(std::string("real |") + name + "|");
    for (const char name : {'a', 'b', 'c'})
      names_[{name}] = add(std::string("bool |") + name + "|");
  }

  void add_line(std::string line) {
    line.erase(0, line.find_first_not_of(' '));
    if (line.empty()) return;
    std::string name;
    if (const std::size_t space = line.find(' '); space != std::string::npos &&
                                                  line.compare(space, 3, " = ") == 0 &&
                                                  !line.starts_with("term")) {
      name = line.substr(0, space);
      line.erase(0, space + 3);
    }
    concluded_ =
        line.starts_with("sat") || line.starts_with("unsat") || line.starts_with("equivalent");
    names_[name] = add(expand(line));
  }

  std::string finish() {
    if (!concluded_) add("unknown");
    return text_ + "end\n";
  }

 private:
  std::string add(const std::string& line) {
    text_ += std::to_string(++count_) + " " + line + "\n";
    return std::to_string(count_);
  }

  std::string add_polynomial(const std::string& infix) {
    const Polynomial p = polynomial(infix);
    std::string line = "poly";
    for (std::size_t i = 0; i < p.size(); ++i) {
      line += (i == 0 ? " " : " + ") + p.coefficient(i).to_string();
      for (const Power& power : p.monomial(i))
        line +=
            " " + std::to_string(power.variable.value + 1) + "^" + std::to_string(power.exponent);
    }
    return add(line);
  }

  std::string expand(const std::string& line) {
    std::string result;
    for (std::size_t at = 0; at < line.size(); ++at) {
      if (line[at] == '@') {
        const std::size_t end = std::min(line.find_first_of(" #^", at), line.size());
        result += names_.at(line.substr(at + 1, end - at - 1));
        at = end - 1;
      } else if (line[at] == '{') {
        const std::size_t end = line.find('}', at);
        const std::string p = add_polynomial(line.substr(at + 1, end - at - 1));
        const bool is_atom = line.find_first_of("<=>", end) == end + 1;
        result += is_atom ? add("atom " + p + " " + line[end + 1]) : p;
        at = is_atom ? end + 1 : end;
      } else {
        result += line[at];
      }
    }
    return result;
  }

  std::string text_ = "realcert 2\nsection\n";
  int count_ = 0;
  bool concluded_ = false;
  std::map<std::string, std::string> names_;
};

}  // namespace

std::string assemble(const std::string& steps) {
  Assembler assembler;
  std::istringstream lines(steps);
  for (std::string line; std::getline(lines, line);) assembler.add_line(line);
  return assembler.finish();
}

std::string check_steps(const std::string& steps) {
  const std::string verdict = verify(assemble(steps));
  return verdict == "unknown\n" ? "accepted" : verdict;
}

std::string outcome_faults(const std::string& common, const Outcomes& outcomes) {
  std::string faults;
  for (const auto& [steps, outcome] : outcomes) {
    const std::string verdict = check_steps(common + "\n" + steps);
    if (!verdict.ends_with(outcome)) faults += steps.substr(0, 300) + "\n  gives " + verdict + "\n";
  }
  return faults;
}

std::string forgery_faults(const std::string& steps, const std::vector<Forgery>& forgeries) {
  std::string faults;
  if (const std::string verdict = check_steps(steps); verdict.find(':') != std::string::npos)
    faults += "the original: " + verdict + "\n";
  for (const Forgery& forgery : forgeries) {
    std::string forged = steps;
    for (std::size_t i = 0; i < forgery.edits.size(); i += 2) {
      forged.replace(forged.find(forgery.edits[i]), forgery.edits[i].size(), forgery.edits[i + 1]);
    }
    const std::string verdict = check_steps(forged);
    if (!verdict.starts_with("rejected: step ") ||
        verdict.find(forgery.reason) == std::string::npos) {
      faults += "editing '" + forgery.edits[0] + "': " + verdict + "\n";
    }
  }
  return faults;
}

}  // namespace realcert::testing
