// The API's terms, and their way into a table and back.
#pragma once

#include "frontends/api/access.hpp"
#include "kernel/logic/term.hpp"

namespace realcert::api::detail {

struct Node {
  Operator op = Operator::kTrue;
  Sort sort = Sort::kBool;
  /// For a variable or the value of a function.
  bool is_integer = false;
  std::vector<std::shared_ptr<const Node>> arguments;
  /// A name or a number. As text, a term is safe in any thread, and after `main` has returned.
  std::string text;
  /// The greatest number after a bar in the name of a bound variable.
  std::size_t height = 0;

  Node() = default;
  Node(const Node&) = delete;
  Node& operator=(const Node&) = delete;
  ~Node();
};

/// Throws `Error`, which names the operation, unless the term has the sort.
void expect_sort(const Term& term, Sort sort, std::string_view operation);

/// Terms that are lowered together cost what they share only once.
std::vector<TermId> lower(const std::vector<Term>& terms, TermTable& table);
inline TermId lower(const Term& term, TermTable& table) {
  return lower(std::vector{term}, table)[0];
}
Term lift(const TermTable& table, TermId root);

}  // namespace realcert::api::detail
