// The strategy parser gives a program with every name resolved, or an error at a place in the text.
#include <set>

#include "frontends/text/text_source.hpp"
#include "kernel/strategy/syntax.hpp"
#include "tests/fuzz/target.hpp"

void realcert::fuzz::run(const std::string& input) {
  using strategy::Node;
  // Reading the built-in strategies takes far longer than an input, so a program serves many.
  static std::unique_ptr<strategy::Program> kept;
  static unsigned runs = 0;
  if (runs++ % 256 == 0) kept = std::make_unique<strategy::Program>();
  strategy::Program& program = *kept;
  for (const auto read : {&strategy::Program::define, &strategy::Program::choose}) {
    try {
      (program.*read)(input);
    } catch (const strategy::SyntaxError& error) {
      demand(error.offset <= input.size() &&
                 show_position(input, error.offset, error.what()).ends_with('^'),
             "an error has no place");
    }
    std::set<const Node*> seen;
    for (std::vector<const Node*> pending{&program.root()}; !pending.empty();) {
      const Node& node = *pending.back();
      pending.pop_back();
      demand(node.kind == Node::Kind::kMethod ? node.method != nullptr : !node.parts.empty(),
             "a node is empty");
      if (seen.insert(&node).second)
        pending.insert(pending.end(), node.parts.begin(), node.parts.end());
    }
  }
}
