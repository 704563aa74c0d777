// Abstract partial CAD (Passmore and Jackson): stages, which remove many cells by one refutation
// before they are lifted, and theatres, which give each level its stage.
#pragma once

#include <memory>
#include <string>

#include "kernel/methods/goal.hpp"

namespace realcert::cad {

/// What a stage sees of its level.
struct Scene {
  Workspace& workspace;
  /// Those that the samples give values to.
  std::vector<Variable> variables;
  /// Of the cells that are left, in lexicographic order.
  std::vector<std::vector<Real>> samples;
  /// An estimate of the ticks that lifting over one of them takes.
  double lifting_cost = 0;
  /// The work of the procedure at this level so far.
  Ticks spent = 0;
  std::size_t attempts = 0;
  /// The cells that it has removed.
  std::size_t removed = 0;
};

/// Positions in `Scene::samples`.
using Selection = std::vector<std::size_t>;
/// Tries to close a goal, and returns the names of the methods that did.
using Procedure = std::function<std::string(Goal&)>;

/// No stage can make a result wrong: the bounds are tested at the samples, and a procedure can only
/// close its goal with a proof.
class Stage {
 public:
  Stage() = default;
  Stage(const Stage&) = delete;
  Stage& operator=(const Stage&) = delete;
  virtual ~Stage() = default;

  virtual std::string name() const = 0;
  /// Whether it keeps to the ticks that its yield has earned. The cost of lifting is then measured.
  virtual bool is_thrifty() const { return false; }
  /// Selections 1 to this are tried. After one is removed, they start again at 1.
  virtual std::size_t width(const Scene& scene) const = 0;
  /// An empty selection is skipped.
  virtual Selection select(const Scene& scene, std::size_t j) const = 0;
  /// The formula construction: sign literals that hold at every selected sample, which are joined
  /// to the problem. By default, the least box with short rational ends.
  virtual Clause bounds(const Scene& scene, const Selection& selection) const;
  /// The procedure. A refutation removes the selection.
  virtual std::string decide(Goal& goal) const = 0;
};

class Theatre {
 public:
  Theatre() = default;
  Theatre(const Theatre&) = delete;
  Theatre& operator=(const Theatre&) = delete;
  virtual ~Theatre() = default;

  /// For a level from 1, and never the last. May be null.
  virtual const Stage* stage(std::size_t level) const = 0;
};

enum class Selector : std::uint8_t {
  /// Selection 1 is all samples. 2k and 2k + 1 are the first half of k, rounded up, and the rest.
  kHalves,
  /// The samples of one stack.
  kStacks,
  kSingles,
};

/// A stage with one of the usual selections, and boxes for bounds.
class BoxStage : public Stage {
 public:
  /// Without a width, it goes on to further selections while that promises to pay.
  BoxStage(std::string name, Selector selector, std::optional<std::size_t> width,
           Procedure procedure, bool thrifty = false)
      : name_(std::move(name)),
        selector_(selector),
        width_(width),
        procedure_(std::move(procedure)),
        thrifty_(thrifty) {}

  std::string name() const override { return name_; }
  bool is_thrifty() const override { return thrifty_; }
  std::size_t width(const Scene& scene) const override;
  Selection select(const Scene& scene, std::size_t j) const override;
  std::string decide(Goal& goal) const override { return procedure_(goal); }

 private:
  std::string name_;
  Selector selector_;
  std::optional<std::size_t> width_;
  Procedure procedure_;
  bool thrifty_;
};

/// A stage for each of the first levels. The last serves all further ones.
class StageList : public Theatre {
 public:
  explicit StageList(std::vector<std::shared_ptr<const Stage>> stages)
      : stages_(std::move(stages)) {}

  const Stage* stage(std::size_t level) const override {
    return stages_.empty() ? nullptr : stages_[std::min(level, stages_.size()) - 1].get();
  }

 private:
  std::vector<std::shared_ptr<const Stage>> stages_;
};

}  // namespace realcert::cad
