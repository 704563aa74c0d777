// `realcert cad --interactive`: a decomposition that follows add, remove and undo.
#pragma once

#include <iosfwd>

#include "frontends/cad/space.hpp"

namespace realcert::cad {

class Editor {
 public:
  Editor(Space& space, const std::vector<Variable>& order, Options options, std::ostream& out);

  /// Starts from these assertions, each conjunct as an entry of its own.
  void load(const Formula& formula);
  /// Returns whether every line was understood. A line that is not changes nothing.
  bool run(std::istream& in, bool prompt, std::ostream& errors);

 private:
  /// A polynomial, or a conjunct with its polynomials.
  struct Entry {
    std::optional<Literal> conjunct;
    std::vector<PolynomialId> polynomials;
    friend bool operator==(const Entry&, const Entry&) = default;
  };
  struct State {
    std::vector<Variable> order;
    std::vector<Entry> entries;
  };

  void execute(const std::string& command, const std::string& rest);
  std::vector<Entry> entries_of(const Formula& formula, bool bare) const;
  std::vector<Entry> read(const std::string& text);
  void extend(State& state, const std::vector<Entry>& entries) const;
  void move_to(const State& state);
  const Survey& evaluate();
  void show();

  Space& space_;
  Options options_;
  std::ostream& out_;
  Decomposition decomposition_;
  State state_;
  std::vector<State> history_;
  std::optional<Survey> survey_;
};

}  // namespace realcert::cad
