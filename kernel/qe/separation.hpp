// Finds a short formula that holds on some regions and fails on others.
//
// It is guessed from sample points and then proved, region by region; a failed proof gives another
// point. Where no polynomial at hand tells two points apart, derivatives and projection factors are
// added until one does, which Thom's lemma guarantees.
#pragma once

#include <set>

#include "kernel/engines/quantifiers/evaluator.hpp"
#include "kernel/qe/minimise.hpp"

namespace realcert::qe {

/// A point's coordinates, in the order of a block.
struct Coordinates {
  std::vector<Real> reals;
  std::map<AtomId, bool> booleans;
};

struct Region {
  /// The negations of its bounds.
  Clause outside;
  bool truth = false;
  Coordinates sample;
};

struct Separator {
  Literal formula;
  /// For each region, a valid clause: its `outside`, the formula or its negation, and perhaps the
  /// negation of the space's matrix.
  std::vector<Step> lemmas;
};

class Separation {
 public:
  /// Only points at which the matrix of `space` holds matter. The polynomials of `hints` are tried
  /// too. With `roots`, the formula may have indexed roots.
  Separation(quantifiers::Evaluator& evaluator, quantifiers::Block space,
             std::vector<Region> regions, Literal hints, bool roots);

  /// Each of these goes on where an exception left it. The second returns one that is no longer.
  Separator find();
  Separator improve(const Separator& known);

 private:
  struct Entry {
    Coordinates coordinates;
    std::size_t region = 0;
  };

  quantifiers::Point& move_to(std::size_t point);
  void offer(Literal literal);
  void offer_signs(PolynomialId p);
  void offer_root(Literal bound);
  void evaluate();
  void separate();
  void tell_apart(std::size_t a, std::size_t b);
  std::optional<Separator> prove(Literal formula);
  Literal guess(unsigned tries);

  quantifiers::Formulas& formulas_;
  quantifiers::Evaluator prover_;
  quantifiers::Block space_;
  std::vector<Region> regions_;
  bool roots_;
  quantifiers::Point cursor_;
  std::vector<Entry> points_;
  PointSet yes_;
  PointSet no_;
  std::vector<Feature> features_;
  std::set<Literal> offered_;
  /// For each point, the number of features that have been evaluated there.
  std::vector<std::size_t> evaluated_;
  /// The regions, those that refuted a guess most recently first.
  std::vector<std::size_t> suspects_;
  /// What has been proved of the latest guess.
  Separator partial_;
};

}  // namespace realcert::qe
