// The constants that trade the time of one kind of problem against another's. No answer's truth
// depends on one. Where a value was measured, its comment says so; the others are judgement.
// Limits on input, and lists of plans, stand with the code that uses them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace realcert {

/// A tick is about one operation on a small coefficient: some tens of nanoseconds.
using Ticks = std::uint64_t;

namespace tuning {

namespace activity {
/// What each conflict leaves of the activity before it.
inline constexpr double kDecay = 0.95;
}  // namespace activity

namespace restarts {
/// The conflicts in one unit of Luby's sequence.
inline constexpr std::uint64_t kUnit = 50;
}  // namespace restarts

namespace search {
/// Learned clauses before the first deletion. Each deletion adds a quarter of this.
inline constexpr std::size_t kFirstClauseLimit = 1000;
/// The searches share learned clauses of up to so many literals.
inline constexpr std::size_t kShortClause = 16;
/// A value of more words is charged their square.
inline constexpr double kShortWords = 16;
}  // namespace search

namespace searches {
/// About 10 ms, within which most problems are done before a second search is set up.
inline constexpr Ticks kFirstTurn = 200'000;
/// A search loses nothing by a pause, so its turns can grow slowly.
inline constexpr double kGrowth = 1.5;
/// One operation may be estimated at this many turns. Estimates of resultants run high.
inline constexpr double kTurnsPerOperation = 20;
}  // namespace searches

namespace budget {
/// Estimates of resultants run high.
inline constexpr double kOverrun = 10;
}  // namespace budget

namespace stages {
/// The selections of the paper, which are tried whatever they cost.
inline constexpr std::size_t kFreeWidth = 3;
/// A further one is tried if lifting over it would cost this many attempts, since most fail.
inline constexpr double kOdds = 3;
/// The precision of the box around a selection.
inline constexpr long kBoundBits = 12;
/// A thrifty stage has so many ticks, this share of what lifting its cells would cost, and this
/// share of what its removals have saved. The cost is measured over so many cells.
inline constexpr Ticks kFreeTicks = 24'000;
inline constexpr double kStake = 0.02;
inline constexpr double kReward = 0.3;
inline constexpr std::size_t kProbes = 8;
}  // namespace stages

namespace plans {
/// One operation may be estimated at this many turns. With more, a poor plan holds up the others.
inline constexpr double kTurnsPerOperation = 2;
/// What one trial projection may be estimated to cost. The pool keeps its results for the engine.
inline constexpr double kTrialTicks = 300'000;
/// Older lemmas of a quantifier are rarely about the place that an engine has moved on to.
inline constexpr std::size_t kRecalled = 32;
}  // namespace plans

namespace qe {
/// The lightest polynomials are on offer from the start, and others once two points need them.
inline constexpr std::size_t kFirstPolynomials = 30;
/// A guess is dropped at so many counterexamples.
inline constexpr int kCounterexamples = 4;
/// Tries at a short formula, where the guess is a careful one.
inline constexpr unsigned kCarefulTries = 8;
/// What shortening may cost once there is a result: about a second.
inline constexpr Ticks kPolishing = 20'000'000;
}  // namespace qe

namespace clausify {
/// A conjunction is distributed over at most this many other literals.
inline constexpr std::size_t kMaxContext = 2;
}  // namespace clausify

namespace simplify {
/// A substitution is skipped if it would make some polynomial longer than this, and than twice its
/// present length. The search deals with the equation then.
inline constexpr double kMaxTerms = 300;
/// The degree that a substitution may reach.
inline constexpr std::uint32_t kMaxDegree = 24;
}  // namespace simplify

namespace witness {
/// Each irrational coordinate under a polynomial multiplies the degree of the field in which its
/// sign is decided.
inline constexpr std::size_t kMaxIrrational = 3;
}  // namespace witness

namespace contraction {
/// The share of an interval that a new bound must cut off, at the root and in a branch.
inline constexpr double kRootGain = 0.05;
inline constexpr double kBranchGain = 0.25;
/// Bounds can converge or diverge for ever, so they are followed only this far.
inline constexpr double kLargest = 1e24;
inline constexpr double kNarrowest = 1e-9;
/// On average, in one contraction.
inline constexpr std::size_t kRevisionsPerConstraint = 20;
/// A bound of up to so many bits is tried exactly.
inline constexpr std::size_t kShort = 32;
/// The share of the room that a rounded bound gives back.
inline constexpr double kSlack = 0.05;
}  // namespace contraction

namespace boxes {
/// The depth of the tree of boxes, and its cap.
inline constexpr std::size_t kSplitsPerVariable = 16;
inline constexpr std::size_t kMaxDepth = 400;
/// Each bound costs an evaluation, which pays only while polynomials are small.
inline constexpr std::size_t kMaxWork = 500;
}  // namespace boxes

namespace bernstein {
/// The checker takes about 0.1 s over a form of this size.
inline constexpr std::size_t kMaxCoefficients = 30'000;
/// In one variable.
inline constexpr std::uint32_t kMaxDegree = 64;
}  // namespace bernstein

namespace ideals {
/// Rewriting and taking roots are worth having from an incomplete basis too.
inline constexpr Ticks kPartialBasis = 1'000'000;
/// The highest power of a variable that is looked for in the ideal.
inline constexpr std::uint32_t kMaxRadicalPower = 64;
}  // namespace ideals

namespace linear {
/// The products of facts in one linear program, and the factors of each.
inline constexpr std::size_t kMaxProducts = 3000;
inline constexpr std::size_t kMaxFactors = 4;
/// Longer numbers slow the simplex more than their lemmas help.
inline constexpr long kMaxPrecision = 24;
/// It need not converge, as near an irrational solution or a tangency.
inline constexpr int kMaxRounds = 2000;
}  // namespace linear

namespace subtropical {
/// The orthants that are tried, and the bits of a coordinate.
inline constexpr int kOrthants = 6;
inline constexpr long kMaxBits = 4096;
}  // namespace subtropical

namespace division {
/// Past these, no later method gets anywhere with the result.
inline constexpr double kMaxTerms = 3000;
inline constexpr std::uint32_t kMaxDegree = 30;
}  // namespace division

namespace faces {
/// An eigenvalue counts as zero only below this, where their mean is 1, and well below the next.
inline constexpr double kSmall = 1e-3;
inline constexpr double kSpectralGap = 30;
/// Relations must be this much shorter than the lattice's other vectors.
inline constexpr double kLatticeGap = 6;
}  // namespace faces

namespace squares {
/// Degrees rise to this far above that of the facts.
inline constexpr std::uint32_t kExtraDegree = 4;
/// The size of a program: the facts in one weight, the weights, the monomials and the entries.
inline constexpr std::size_t kMaxFactors = 4;
inline constexpr std::size_t kMaxWeights = 400;
inline constexpr std::size_t kMaxMonomials = 400;
inline constexpr double kMaxEntries = 150'000;
/// Rounds of facial reduction.
inline constexpr std::size_t kMaxFaces = 12;
/// Each new equation repeats the whole identity.
inline constexpr std::size_t kMaxEquations = 12;
/// For the Gröbner basis of the equations.
inline constexpr Ticks kBasisTicks = 300'000;
/// Least eigenvalues between these two count as zero.
inline constexpr double kInside = 1e-9;
inline constexpr double kOutside = -1e-6;
/// Each lemma repeats the whole identity.
inline constexpr std::size_t kMaxVanishingTerms = 100;
/// A dense Schur complement of this order takes most of a second to factor.
inline constexpr std::size_t kMaxConstraints = 1500;
/// A constraint that elimination leaves smaller than this is dropped.
inline constexpr double kDependent = 1e-9;
/// In bits. A proof assistant takes time quadratic in the length of numbers.
inline constexpr std::size_t kShortPivot = 24;
}  // namespace squares

namespace sdp {
/// The estimate of a program in ticks.
inline constexpr double kFlopsPerTick = 80;
inline constexpr double kUsualIterations = 20;
/// Facial reduction needs the digits.
inline constexpr double kAccuracy = 2e-11;
inline constexpr int kMaxIterations = 60;
/// Once the error is below `kRough`, so many iterations without progress end the method.
inline constexpr int kPatience = 4;
inline constexpr double kRough = 1e-4;
inline constexpr double kShortestStep = 1e-8;
/// A dual value below minus this counts as unbounded.
inline constexpr double kUnbounded = 1e6;
/// The share by which the diagonal of a Schur complement may be raised, and the solutions with it
/// for one direction.
inline constexpr double kLargestShift = 1e-6;
inline constexpr int kRefinements = 8;
}  // namespace sdp

namespace descent {
/// Starting points, and the iterations from each and after fixing a variable.
inline constexpr int kStarts = 300;
inline constexpr int kIterations = 200;
inline constexpr int kDiveIterations = 25;
inline constexpr int kRounds = 30;
/// It gives up once this many rounds have taken less than a tenth off the error.
inline constexpr int kWindow = 8;
}  // namespace descent

namespace walk {
/// Rounds of the walk.
inline constexpr std::uint64_t kRestarts = 255;
/// A round takes a multiple of this many steps, and three more for each unknown.
inline constexpr std::uint64_t kRoundSteps = 50;
/// In each step.
inline constexpr std::size_t kMovesTried = 20;
/// For this many steps after a move, its variable stays.
inline constexpr std::uint64_t kTabu = 3;
/// The limits of a move: its denominator, the degree that it solves, and its size.
inline constexpr double kMaxDenominator = 1000;
inline constexpr std::uint32_t kMaxDegree = 40;
inline constexpr double kMaxValue = 1e9;
}  // namespace walk

namespace splitting {
/// Of each kind. With the probe, they hold one cut to about a quarter of a second.
inline constexpr std::size_t kCandidates = 6;
/// The strategies that try a part, and that tidy it.
inline constexpr std::string_view kProbe = "budget(300k, default)";
inline constexpr std::string_view kTidy = "budget(2M, simplify)";
/// A cut stays short, and the roots behind it cheap.
inline constexpr std::size_t kLongestAtom = 40;
inline constexpr std::uint32_t kHighestDegree = 24;
inline constexpr std::size_t kMostRoots = 200;
}  // namespace splitting

namespace cones {
inline constexpr std::size_t kMostVariables = 6;
/// Of one polynomial, and of one that is to be squared.
inline constexpr std::size_t kMostTerms = 60'000;
inline constexpr std::size_t kMostTermsToSquare = 4000;
/// For the goal, and for the sign of a divisor.
inline constexpr std::size_t kMostCones = 20'000;
inline constexpr std::size_t kFewCones = 60;
/// For the try with roots in the base.
inline constexpr Ticks kTicksOverRoots = 100'000'000;
/// A zero that is not rational never becomes a corner.
inline constexpr std::size_t kDeepest = 60;
/// Past this ratio of the lengths of two corners, a cut weighs the shorter more.
inline constexpr double kLopsided = 5;
}  // namespace cones

namespace fourier {
/// Of a row that an elimination makes.
inline constexpr std::size_t kMostTerms = 8;
inline constexpr std::size_t kMostBits = 128;
}  // namespace fourier

namespace choices {
/// With fewer, a search through the branches is quick.
inline constexpr std::size_t kLeast = 24;
}  // namespace choices

namespace intersection {
inline constexpr std::size_t kMostVariables = 4;
}  // namespace intersection

namespace synthesis {
/// The conjunctions that one universal part may fall into.
inline constexpr std::size_t kMostCases = 64;
/// The multipliers of one of them.
inline constexpr std::size_t kMostProducts = 200;
/// With more linear hypotheses, a sum of squares takes no products of them.
inline constexpr std::size_t kMostPaired = 12;
}  // namespace synthesis

namespace optimum {
/// Of one question in the first round, and the factor from each round to the next.
inline constexpr Ticks kFirstTicks = 4'000'000;
inline constexpr Ticks kGrowth = 3;
/// The question that would end the narrowing gets so many times the ticks of the others.
inline constexpr Ticks kTightShare = 8;
/// Each step away from the best solution squares the distance, while no bound is known.
inline constexpr long kMostGallops = 6;
/// For local search, whose Newton steps are dense: starts, updates of the multipliers from each,
/// and steps before each update.
inline constexpr std::size_t kMostVariables = 80;
inline constexpr int kMostStarts = 60;
inline constexpr int kMostUpdates = 25;
inline constexpr int kMostSteps = 80;
/// Enough to recognise a polynomial of degree 8 with coefficients of 25 digits.
inline constexpr long kBits = 1000;
}  // namespace optimum

namespace theories {
/// Unless every integer has bounds, branching gives up after so many solutions, or once it has had
/// the lesser number and about two seconds. Each round is slower than the last: on x^2 = 2y^2, 300
/// take 37 s.
inline constexpr std::size_t kMostRounds = 1000;
inline constexpr std::size_t kLeastRounds = 50;
inline constexpr Ticks kPatience = 80'000'000;
/// Residues multiply the cases, so plain branching goes first.
inline constexpr std::size_t kRoundsBeforeResidues = 4;
inline constexpr long kLargestModulus = 16;
/// The variables that are branched on for one solution.
inline constexpr std::size_t kBranches = 8;
/// The search for bounded directions is cubic, and takes the narrowest so many rows.
inline constexpr std::size_t kRows = 200;
/// Terms that an instance brings are matched again, to this depth.
inline constexpr std::size_t kGenerations = 3;
/// For one quantifier in one generation.
inline constexpr std::size_t kInstances = 200;
/// A new generation comes when nothing else does, and otherwise after so many solutions.
inline constexpr std::size_t kRoundsPerGeneration = 8;
}  // namespace theories

namespace roots {
/// Most roots come apart within this many bisections, for which a failed zoom is a waste.
inline constexpr long kPlainDepth = 12;
/// About how many times an isolation applies Descartes' rule.
inline constexpr double kUsualCounts = 100;
/// The bits at which a root is compared with a short rational.
inline constexpr long kPrecision = 64;
/// The bits of the first ball for a sign. They double until it is decided.
inline constexpr long kFirstPrecision = 64;
/// Each level of a tower works with this many more bits than it delivers.
inline constexpr long kGuardBits = 32;
}  // namespace roots

namespace polynomials {
/// Below this many products of terms, converting to FLINT costs more than its heap method saves.
inline constexpr std::size_t kFlintProductThreshold = 200;
/// In many variables the results are far sparser than their bounds. Estimates of 1e9 to 4e12 were
/// measured at 2e6 to 3e7 ticks.
inline constexpr double kTrusted = 5e7;
}  // namespace polynomials

namespace context {
/// The lemmas that are kept for later questions.
inline constexpr std::size_t kLemmas = 2000;
/// In terms times half words. A search evaluates each atom of a lemma at every sample, and with no
/// limit, sessions over random quartics took a third longer than with no lemmas.
inline constexpr std::size_t kLongestPolynomial = 12;
/// Each question earns `resume` so many ticks, and a share of its own.
inline constexpr Ticks kLeastCredit = 50'000;
inline constexpr Ticks kTicksPerCredit = 4;
/// A context is given up at so many words of coefficients, about 40 MB, and more for each term in
/// use. A term or an atom counts as some words, and so do a question and the steps behind lemmas.
inline constexpr std::size_t kWaste = 1'000'000;
inline constexpr std::size_t kWastePerTerm = 100;
inline constexpr std::size_t kTermWords = 10;
inline constexpr std::size_t kQuestionWords = 1000;
inline constexpr Ticks kTicksPerWord = 1000;
}  // namespace context

namespace helper {
/// The estimates above which a call into FLINT goes to the helper process, which takes 4 ms to
/// start. On the public problems, no call below them took more than 0.11 s.
inline constexpr double kProduct = 1e7;
inline constexpr double kLifting = 3e5;
inline constexpr double kResultant = 1e5;
}  // namespace helper

}  // namespace tuning
}  // namespace realcert
