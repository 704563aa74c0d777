#include "frontends/api/nodes.hpp"

#include <algorithm>

#include "frontends/smtlib/term_reader.hpp"

namespace realcert::api::detail {

// A sum that was built in a loop is as deep as it is long, so the outermost destructor of a thread
// releases all the arguments, one after another.
Node::~Node() {
  thread_local std::vector<std::shared_ptr<const Node>>* waiting = nullptr;
  if (waiting != nullptr) {
    for (std::shared_ptr<const Node>& argument : arguments) waiting->push_back(std::move(argument));
    return;
  }
  waiting = &arguments;
  while (!arguments.empty()) {
    const std::shared_ptr<const Node> last = std::move(arguments.back());
    arguments.pop_back();
  }
  waiting = nullptr;
}

void expect_sort(const Term& term, Sort sort, std::string_view operation) {
  if (Access::node(term)->sort == sort) return;
  throw Error(std::string(operation) + (sort == Sort::kReal ? " takes a real term, not a formula"
                                                            : " takes a formula, not a real term"));
}

std::vector<TermId> lower(const std::vector<Term>& terms, TermTable& table) {
  std::unordered_map<const Node*, TermId> done;
  const auto intern = [&](const Node& node) {
    if (node.op == Operator::kConstant)
      return table.constant(node.text, node.sort, node.is_integer);
    if (node.op == Operator::kNumber) return table.number(smtlib::read_rational(node.text).value());
    std::vector<TermId> arguments;
    arguments.reserve(node.arguments.size());
    for (const auto& argument : node.arguments) arguments.push_back(done.at(argument.get()));
    if (node.op == Operator::kApply)
      return table.application(node.text, node.is_integer, std::move(arguments));
    return table.apply(node.op, std::move(arguments));
  };
  std::vector<TermId> roots;
  for (const Term& term : terms) {
    // Each node, with the number of its arguments that have been visited.
    std::vector<std::pair<const Node*, std::size_t>> path{{Access::node(term).get(), 0}};
    while (!path.empty()) {
      auto& [node, visited] = path.back();
      if (visited == node->arguments.size()) {
        done.emplace(node, intern(*node));
        path.pop_back();
      } else if (const Node* next = node->arguments[visited++].get(); !done.contains(next)) {
        path.emplace_back(next, 0);
      }
    }
    roots.push_back(done.at(Access::node(term).get()));
  }
  return roots;
}

Term lift(const TermTable& table, TermId root) {
  std::unordered_map<TermId, std::shared_ptr<const Node>> done;
  for (const TermId id : table.subterms(root)) {
    const realcert::Term& term = table[id];
    const auto node = std::make_shared<Node>();
    node->op = term.op;
    node->sort = term.sort;
    node->is_integer = term.is_integer;
    node->text = term.op == Operator::kNumber ? term.value.to_string() : term.name;
    if (const std::size_t bar = term.name.find('|'); bar != std::string::npos)
      node->height = std::stoul(term.name.substr(bar + 1));
    for (const TermId argument : term.arguments)
      node->height =
          std::max(node->height, node->arguments.emplace_back(done.at(argument))->height);
    done[id] = node;
  }
  return Access::make<Term>(done.at(root));
}

}  // namespace realcert::api::detail
