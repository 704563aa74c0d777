// The strategy language, which docs/strategies.md teaches.
#pragma once

#include <deque>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "kernel/strategy/catalogue.hpp"
#include "kernel/strategy/theatres.hpp"

namespace realcert::strategy {

struct Condition {
  enum class Kind : std::uint8_t { kCompare, kNot, kAnd, kOr };
  Kind kind = Kind::kCompare;
  /// Holds if the sign of the measure minus the bound is in `signs`.
  const MeasureEntry* measure = nullptr;
  SignSet signs = SignSet::kPositive;
  std::uint64_t bound = 0;
  std::vector<Condition> parts;
};

struct Node {
  enum class Kind : std::uint8_t {
    kMethod,
    kCall,
    kSequence,
    kFirst,
    kRepeat,
    kBudget,
    kIf,
    kCases,
    kFinish,
    kInterleave,
  };
  Kind kind = Kind::kMethod;
  std::vector<const Node*> parts;
  const MethodEntry* method = nullptr;
  /// The limit of a budget, or the share of each part in the first round of an interleaving.
  std::vector<Ticks> ticks;
  Condition condition;
  /// For the method `cad`, where it has options.
  std::optional<CadSpec> cad;
};

struct SyntaxError : std::runtime_error {
  SyntaxError(std::size_t at, const std::string& message)
      : std::runtime_error(message), offset(at) {}
  /// In bytes from the start of the text.
  std::size_t offset;
};

/// Named strategies, and the one to run. A name hides an earlier one only from later text.
class Program {
 public:
  /// Knows the built-in strategies, and runs `default`.
  Program();
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;

  /// Reads definitions, which may refer to each other. One named `default` is what then runs.
  void define(std::string_view text);
  /// Reads the strategy to run.
  void choose(std::string_view text);
  const Node& root() const { return *root_; }
  /// Whether that is the built-in `default`.
  bool runs_default() const { return root_ == default_; }
  /// No options, and the built-in procedures.
  const CadSpec& plain_cad() const { return plain_cad_; }

 private:
  friend class Parser;

  std::deque<Node> nodes_;
  std::map<std::string, const Node*, std::less<>> names_;
  const Node* root_ = nullptr;
  const Node* default_ = nullptr;
  CadSpec plain_cad_;
};

}  // namespace realcert::strategy
