// `realcert cad --interactive`: a decomposition that follows add, remove and undo.
#pragma once

#include <iosfwd>

#include "frontends/cad/incremental.hpp"

namespace realcert::cad {

class Editor {
 public:
  Editor(Space& space, const std::vector<Variable>& order, Options options, std::ostream& out);

  /// Starts from these assertions, each conjunct as an entry of its own.
  void load(const Formula& formula);
  /// Returns whether every line was understood. A line that is not changes nothing.
  bool run(std::istream& in, bool prompt, std::ostream& errors);

 private:
  void execute(const std::string& command, const std::string& rest);
  std::vector<Entry> read(const std::string& text);
  void move_to(const Contents& contents);
  void show();

  Space& space_;
  std::ostream& out_;
  Incremental current_;
  std::vector<Contents> history_;
};

}  // namespace realcert::cad
