#include "tests/support/command_sequences.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tests/support/algebra.hpp"

namespace realcert::testing {
namespace {

/// Something that a command has done, and that lasts until its scope ends.
struct Event {
  enum class Kind { kConstant, kNumber, kFunction, kSort, kRefusal, kAssertion, kLoss };
  Kind kind;
  /// A sort's has "sort " in front.
  std::string name;
  /// The sort of a constant, what a sort stands for, a number, or a formula.
  std::string value;
  int depth = 0;
};

class Specification {
 public:
  using Kind = Event::Kind;
  using Formulas = std::optional<std::vector<std::string>>;

  /// The latest event about the name.
  const Event* find(const std::string& name) const {
    const auto it = std::find_if(events_.rbegin(), events_.rend(),
                                 [&](const Event& event) { return event.name == name; });
    return it == events_.rend() ? nullptr : &*it;
  }
  std::optional<std::string> sort(const std::string& name) const {
    const Event* event = find("sort " + name);
    if (event != nullptr)
      return event->kind == Kind::kSort ? std::optional(event->value) : std::nullopt;
    return name == "Real" || name == "Bool" ? std::optional(name) : std::nullopt;
  }
  /// Of the real term NAME, or (NAME 1).
  std::optional<std::string> meaning(const std::string& name, bool applied) const {
    if (const Event* event = find(name)) {
      if (event->kind == Kind::kFunction && applied) return "(+ 1 " + event->value + ")";
      if (event->kind == Kind::kNumber && !applied) return event->value;
      if (event->kind == Kind::kConstant && !applied && event->value == "Real")
        return "|" + name + "|";
      return std::nullopt;
    }
    if (name == "-1" && !applied) return "(- 1)";
    if (name == "abs" && applied) return "(abs 1)";
    return name == "to_real" && applied ? std::optional("1") : std::nullopt;
  }
  Formulas assertions() const {
    std::vector<std::string> formulas;
    for (const Event& event : events_) {
      if (event.kind == Kind::kLoss) return std::nullopt;
      if (event.kind == Kind::kAssertion) formulas.push_back(event.value);
    }
    return lost ? std::nullopt : Formulas(formulas);
  }

  /// A global name, and what is lost with it, outlasts every scope.
  void add(Kind kind, const std::string& name, const std::string& value = "") {
    events_.push_back({kind, name, value, global && !name.empty() ? -1 : depth});
  }
  void give(Kind kind, const std::string& name, const std::string& value, bool readable) {
    const bool taken = find(name) != nullptr || name == "sort Real" || name == "sort Bool" ||
                       name == "sort Int" || name == "not";
    add(readable && !taken ? kind : Kind::kRefusal, name, value);
  }
  void end_scopes_from(int level) {
    std::erase_if(events_, [&](const Event& event) { return event.depth >= level; });
    depth = std::max(level - 1, 0);
  }

  int depth = 0;
  bool global = false;
  bool started = false;
  bool lost = false;

 private:
  std::vector<Event> events_;
};

class CommandGenerator {
 public:
  explicit CommandGenerator(unsigned seed) : random_(seed), faults_(random_.between(0, 3)) {}

  CommandSequence run() && {
    if (random_.one_in(4)) set_global(true);
    for (int left = random_.between(4, 24); left > 0; --left) {
      if (random_.between(0, 19) < faults_) {
        faulty_command();
      } else {
        command();
      }
    }
    ask();
    return std::move(result_);
  }

 private:
  using Kind = Event::Kind;
  struct Use {
    std::string text;
    std::optional<std::string> meaning;
  };

  std::string choose(const std::vector<std::string>& words) {
    return words[static_cast<std::size_t>(random_.between(0, static_cast<int>(words.size()) - 1))];
  }
  std::string number() { return std::to_string(random_.between(2, 9)); }
  /// Mostly one that is free, so that not every sequence ends in refusals.
  std::string name(const std::vector<std::string>& names) {
    std::string result = choose(names);
    for (int tries = 3 - faults_; tries > 0 && spec_.find(result) != nullptr; --tries)
      result = choose(names);
    return result;
  }
  std::string constant_name() { return name({"c", "d", "e", "k", "-1", "abs"}); }
  std::string function_name() { return name({"f", "g", "abs", "abs", "to_real"}); }
  std::string sort_name() {
    return random_.one_in(5) ? choose({"Bool", "String", "S", "S"}) : "Real";
  }
  void write(const std::string& command, bool starts = true) {
    result_.text += command + "\n";
    spec_.started = spec_.started || starts;
  }

  Use formula() {
    Use use;
    for (int tries = 8 - 2 * faults_; tries > 0 && !use.meaning; --tries) {
      const bool applied = random_.one_in(2);
      const std::string own =
          applied ? choose({"f", "g", "abs", "to_real"}) : choose({"c", "d", "e", "k", "-1"});
      use = {applied ? "(" + own + " 1.0)" : own, spec_.meaning(own, applied)};
    }
    const std::string relation = choose({"<", "<", ">"});
    const std::string bound = number();
    const auto compared = [&](const std::string& term) {
      return fmt::format("({} {} {})", relation, term, bound);
    };
    return {compared(use.text), use.meaning ? std::optional(compared(*use.meaning)) : std::nullopt};
  }

  void command() {
    switch (random_.between(0, 15)) {
      case 0:
      case 1: return push(random_.between(0, 2));
      case 2:
      case 3: return pop(random_.between(0, spec_.depth));
      case 4: return declare();
      case 5: return define_number();
      case 6:
      case 7: return define_function();
      case 8: return labelled_assertion();
      case 9:
      case 10: return assertion();
      case 11:
      case 12: return ask();
      case 13: return define_sort();
      case 14: return random_.one_in(2) ? harmless() : set_global(spec_.global);
      default: return random_.one_in(2) ? harmless() : reset(random_.one_in(2));
    }
  }

  void faulty_command() {
    const std::string own = random_.one_in(2) ? constant_name() : function_name();
    switch (random_.between(0, 11)) {
      case 0: return pop(spec_.depth + 1);
      case 1: return set_global(!spec_.global);
      case 2:
        write(choose({"(assume false)", "(include \"none.smt2\")", "(ASSERT false)",
                      "(push 1000000)", "(pop 1 1)", "(push 1.0)", "(reset 1)", "(exit 0)",
                      "(declare-const)", "stray", "(set-option :global-declarations 1)"}));
        spec_.lost = true;
        return;
      case 3:
        write(
            choose({"(assert-soft false)", "(assert (< (sin 0.5) 0))", "(assert)", "(assert 1)"}));
        return spec_.add(Kind::kLoss, "");
      case 4:
        write(fmt::format("(define-fun-rec {} ((z Real)) Real {}.0)", own, number()));
        spec_.add(Kind::kLoss, "recursion");
        return spec_.add(Kind::kRefusal, own);
      case 5:
      case 6:
        write(fmt::format(
            fmt::runtime(choose({"(declare-fun {} (String) Real)", "(declare-const {} String)",
                                 "(define-fun {} ((z Real)) Real typo)", "(declare-const {})"})),
            own));
        return spec_.add(Kind::kRefusal, own);
      case 7:
        write(fmt::format("(declare-datatype T ((make ({} Real))))", own));
        return spec_.add(Kind::kRefusal, own);
      case 8: {
        const std::string sort = choose({"S", "Real"});
        write(fmt::format("(declare-sort {} 0)", sort));
        return spec_.add(Kind::kRefusal, "sort " + sort);
      }
      case 9:
        write(fmt::format("(get-value ((! {} :named {})))", number(), own), false);
        return spec_.add(Kind::kRefusal, own);
      case 10:
        write(fmt::format("(check-sat-assuming ((< (! {} :named {}) typo)))", number(), own));
        result_.questions.emplace_back();
        return spec_.add(Kind::kRefusal, own);
      default:
        write(fmt::format("(model-add {} () Real 0)", own));
        if (spec_.find(own) == nullptr) spec_.add(Kind::kRefusal, own);
    }
  }

  void harmless() {
    write(choose({"(set-info :status unknown)", "(echo \"(pop 1)\")", "(get-info :name)",
                  "(get-model)", "(set-option :no-such-option 1)", "(get-objectives)",
                  "(simplify 1)"}),
          false);
  }

  void push(int levels) {
    write(fmt::format("(push {})", levels));
    spec_.depth += levels;
  }

  void pop(int levels) {
    write(fmt::format("(pop {})", levels));
    if (levels > spec_.depth) {
      spec_.lost = true;
    } else if (levels > 0) {
      spec_.end_scopes_from(spec_.depth - levels + 1);
    }
  }

  void reset(bool all) {
    write(all ? "(reset)" : "(reset-assertions)");
    spec_.end_scopes_from(0);
    if (all) spec_ = {};
  }

  void set_global(bool value) {
    write(fmt::format("(set-option :global-declarations {})", value), false);
    if (spec_.started && value != spec_.global) {
      spec_.lost = true;
    } else {
      spec_.global = value;
    }
  }

  void declare() {
    const std::string own = constant_name();
    const std::string written = sort_name();
    write(fmt::format("(declare-const {} {})", own, written));
    const std::optional<std::string> sort = spec_.sort(written);
    const Event* known = spec_.find(own);
    if (known != nullptr && known->kind == Kind::kConstant && known->value == sort) return;
    spec_.give(Kind::kConstant, own, sort.value_or(""), sort.has_value());
  }

  void define_number() {
    const std::string own = constant_name();
    const std::string sort = sort_name();
    const std::string value = number();
    write(fmt::format("(define-fun {} () {} {}.0)", own, sort, value));
    spec_.give(Kind::kNumber, own, value, spec_.sort(sort) == "Real");
  }

  void define_function() {
    const std::string own = function_name();
    const std::string value = number();
    write(fmt::format("(define-fun {} ((z Real)) Real (+ z {}.0))", own, value));
    spec_.give(Kind::kFunction, own, value, spec_.sort("Real").has_value());
  }

  void define_sort() {
    const std::string own = random_.one_in(8) ? "Int" : "S";
    const std::string written = sort_name();
    write(fmt::format("(define-sort {} () {})", own, written));
    const std::optional<std::string> sort = spec_.sort(written);
    spec_.give(Kind::kSort, "sort " + own, sort.value_or(""), sort.has_value());
  }

  void assertion() {
    const Use use = formula();
    write("(assert " + use.text + ")");
    spec_.add(use.meaning ? Kind::kAssertion : Kind::kLoss, "", use.meaning.value_or(""));
  }

  void labelled_assertion() {
    const std::string own = constant_name();
    const std::string value = number();
    write(fmt::format("(assert (< (! {}.0 :named {}) 10))", value, own));
    const bool fresh = spec_.find(own) == nullptr;
    spec_.add(fresh ? Kind::kAssertion : Kind::kLoss, "", "(< " + value + " 10)");
    spec_.give(Kind::kNumber, own, value, true);
  }

  void ask() {
    const Use use = formula();
    Specification::Formulas formulas = spec_.assertions();
    const int form = random_.between(0, 9);
    if (form < 7) {
      write(form < 5 ? "(check-sat)" : choose({"(check-sat-using smt)", "(apply qe)"}));
      return result_.questions.push_back(formulas);
    }
    write(form == 9 ? "(get-qe " + use.text + ")" : "(check-sat-assuming (" + use.text + "))");
    const Event* recursion = spec_.find("recursion");
    const bool lost = spec_.lost || (recursion != nullptr && spec_.global);
    if (form == 9) formulas = lost ? std::nullopt : Specification::Formulas(std::in_place);
    if (formulas && use.meaning) formulas->push_back(*use.meaning);
    result_.questions.push_back(use.meaning ? formulas : std::nullopt);
  }

  Random random_;
  /// In twentieths, the share of commands that are meant to fail.
  int faults_;
  Specification spec_;
  CommandSequence result_;
};

}  // namespace

CommandSequence random_commands(unsigned seed) { return CommandGenerator(seed).run(); }

}  // namespace realcert::testing
