// Every lemma of Lean and Mathlib that a printed proof names.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace realcert::replay::lean {

/// The proof term for a rule or another purpose, with the arguments in place of $1, $2 and so on.
std::string phrase(std::string_view purpose, const std::vector<std::string>& arguments = {});

/// A lemma of realcert's own, which a file proves before it uses it.
struct Helper {
  std::string_view name;
  std::string_view statement;
  /// Tactics, one to a line.
  std::string_view proof;
};

/// Whether the text has the word, and not only as a part of a name.
bool has_word(std::string_view text, std::string_view word);

/// Those that the text names.
std::vector<Helper> helpers_in(std::string_view text);

/// Whether a variable of this name would hide something that proofs need.
bool is_in_vocabulary(const std::string& name);

}  // namespace realcert::replay::lean
