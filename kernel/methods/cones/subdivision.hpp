// Proves claims about the base variables by cutting space into simplicial cones.
//
// On a cone, a form is not negative if none of its coefficients in the cone's coordinates is, which
// is a Psatz identity. A cut at the sum of two corners keeps numbers small. It is also a step of
// Euclid's algorithm, so a rational point where the form vanishes soon becomes a corner, and there
// its zero does no harm. This is successive difference substitution (Yang 2005), with the cuts
// chosen by the coefficients.
#pragma once

#include "kernel/methods/cones/claims.hpp"
#include "kernel/methods/cones/form.hpp"
#include "kernel/methods/cones/guess.hpp"

namespace realcert::cones {

class Subdivision {
 public:
  /// Unless all polynomials are homogeneous, the cones are `affine`: they have one more coordinate,
  /// which is 1. The bounds are linear facts about the base.
  Subdivision(Goal& goal, Claims& claims, const Radicals& radicals, std::vector<Variable> base,
              bool affine, std::vector<Fact> bounds);

  /// A lemma that one of the claims holds where the facts do. No step if that takes more cones.
  /// With a `size`, which is the sum of the coordinates and is known to be positive, it bounds
  /// radicals by guesses where it can.
  Step prove(const std::vector<Claim>& wanted, std::size_t cones,
             std::optional<Polynomial> size = std::nullopt);

 private:
  /// From a claim that is false at the centre, through one that is false at some corner.
  enum class Outlook : std::uint8_t { kFalse, kDoubtful, kLikely, kProved };
  struct Judgement {
    Outlook outlook = Outlook::kFalse;
    /// Unless it is proved, the leaf that stands in the way.
    Claim obstacle;
    /// If it is, the option that proves it.
    Option option{};
    Step lemma{};
  };
  struct Cone {
    Cone* parent = nullptr;
    Cut cut;
    /// scale * point is the sum of the coordinates times the corners.
    Integer scale = 1;
    std::vector<Polynomial> coordinates;
    /// Each says that its coordinate is positive, or is not negative.
    std::vector<Literal> literals;
    std::vector<std::vector<double>> corners;
    std::size_t depth = 0;
    std::map<Node*, Form> forms;
    std::map<Claim, Judgement> judgements;
    std::map<Variable, std::optional<Guess>> guesses;
  };

  Step orthants(Cone cone);
  Step cover(Cone& cone);
  Step halves(Cone& cone, const Cut& cut);
  Cone half(Cone& cone, const Cut& cut, SignSet signs);
  Step exclude(Cone& cone, const Fact& bound);
  Cut choose_cut(Cone& cone, const Judgement& judgement);

  const Form* form(Cone& cone, Node* node);
  const Guess* guess(Cone& cone, const Radical& radical);
  std::vector<Option> options(Cone& cone, Claim claim);
  Judgement judge(Cone& cone, Claim claim);
  Judgement judge_leaf(Cone& cone, Claim claim);
  Step justify(Cone& cone, Claim claim);
  Step expansion(Cone& cone, Node* node, Literal conclusion);

  Goal& goal_;
  PolynomialPool& pool_;
  Claims& claims_;
  const Radicals& radicals_;
  std::vector<Variable> base_;
  std::size_t corners_;
  std::vector<Fact> bounds_;
  std::map<std::uint32_t, Shape> shapes_;
  std::vector<Claim> wanted_;
  std::optional<Polynomial> size_;
  std::size_t cones_left_ = 0;
};

}  // namespace realcert::cones
