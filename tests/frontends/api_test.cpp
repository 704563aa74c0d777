// The C++ API, through its public headers and the shared library alone.
#include <dlfcn.h>
#include <gmock/gmock.h>
#include <sys/wait.h>

#include <array>
#include <chrono>
#include <csignal>
#include <future>
#include <realcert/realcert.hpp>

namespace {

using namespace realcert;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

const Term x = real("x");
const Term y = real("y");

template <class Call>
std::string error_of(const Call& call) {
  try {
    call();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

bool is_valid(const Term& formula) { return Solver().check({!formula}).answer() == Answer::kUnsat; }

Term pigeons() {
  Term all = truth(true);
  std::vector<Term> earlier;
  for (int i = 0; i < 30; ++i) {
    const Term pigeon = real("p" + std::to_string(i));
    Term somewhere = truth(false);
    for (int hole = 1; hole < 30; ++hole) somewhere = somewhere || pigeon == hole;
    for (const Term& other : earlier) all = all && pigeon != other;
    all = all && somewhere;
    earlier.push_back(pigeon);
  }
  return all;
}

TEST(ApiTerms, RefuseWrongSortsAndMalformedText) {
  EXPECT_THROW((x > 0) + 1, Error);
  EXPECT_THROW(x && y, Error);
  EXPECT_THROW(!(x == (y > 0)), Error);
  EXPECT_THROW(ite(x, x, y), Error);
  EXPECT_THROW(exists({x + 1}, x > 0), Error);
  EXPECT_THROW(real(""), Error);
  EXPECT_THROW(real("a|b"), Error);
  for (const char* text : {"", "1/0", "1e5", "0x10", "1.2.3", "one"})
    EXPECT_THROW(number(text), Error) << text;
  EXPECT_THAT(error_of([] { parse("x + > 1"); }), HasSubstr("column 5"));
  EXPECT_THROW(Solver().add(x), Error);
  EXPECT_THROW(Solver().pop(), Error);
  EXPECT_THROW(Solver({.strategy = "no_such_method"}), Error);
  EXPECT_THROW(Solver({.threads = 0}), Error);
}

TEST(ApiTerms, MeanWhatTheHeaderSays) {
  EXPECT_TRUE(is_valid(x / 0 == 0));
  EXPECT_TRUE(is_valid(implies(x < 0, sqrt(x) == 0)));
  EXPECT_TRUE(is_valid(implies(x >= 0, pow(sqrt(x), 2) == x)));
  EXPECT_TRUE(is_valid(min(x, y) + max(x, y) == x + y));
  EXPECT_TRUE(is_valid(abs(x) == ite(x < 0, -x, x)));
  EXPECT_TRUE(is_valid(number("0.1") * 10 == 1 && number("-22/7") * 7 == -22));
  EXPECT_TRUE(is_valid((boolean("p") != boolean("q")) == (boolean("p") == !boolean("q"))));
  EXPECT_FALSE(is_valid(x / x == 1));
}

TEST(ApiTerms, PrintAsTextThatReadsBackToTheSameMeaning) {
  for (const Term& formula :
       {x - (y - 1) > -x * -y, pow(-x, 2) + pow(x + y, 3) <= x / (y * 2), -pow(x, 2) < x / y / 2,
        implies(implies(x > 0, y > 0), x < y), !(x > 0 && y > 0) || (x == y) == (y > 1),
        exists({x}, x * x == y) && x > number("-1/3"), pow(Term(-2), 2) * x > abs(min(x, y))}) {
    EXPECT_TRUE(is_valid(parse(formula.to_string()) == formula)) << formula;
  }
}

TEST(ApiTerms, AQuantifierBindsOnlyInsideItself) {
  const Term square = exists({x}, x * x == y);
  Solver solver;
  solver.add(x == -1 && square && forall({y}, exists({x}, x > y)) && y < 1);
  const Result result = solver.check();
  ASSERT_EQ(result.answer(), Answer::kSat);
  EXPECT_EQ(result.value(x).to_string(), "-1");
  EXPECT_TRUE(result.holds(y >= 0));
  EXPECT_THROW(result.holds(square), Error);
  EXPECT_TRUE(result.holds(y < 1));
}

TEST(ApiTerms, MayBeDeeperThanTheStack) {
  Term sum = x;
  for (int i = 0; i < 200'000; ++i) sum = sum + 1;
  EXPECT_GT(sum.to_string().size(), 200'000U);
  const Result result = Solver().check({sum == 0});
  ASSERT_EQ(result.answer(), Answer::kSat) << result.reason();
  EXPECT_EQ(result.value(x).to_string(), "-200000");
}

TEST(ApiSolver, ScopesAndCoresFollowTheAssertions) {
  Solver solver;
  solver.add(y > 5);
  solver.add(x * x < 1);
  solver.push();
  solver.add(x > 2);
  EXPECT_THAT(solver.check().core(), ElementsAre(1, 2));
  solver.pop();
  EXPECT_EQ(solver.assertions().size(), 2U);
  EXPECT_EQ(solver.check().answer(), Answer::kSat);
  EXPECT_THAT(solver.check({x < 1, y < 0}).core(), ElementsAre(0, 3));
  EXPECT_THAT(error_of([&] { solver.check().core(); }), HasSubstr("unsat"));
}

TEST(ApiSolver, AResultThatIsKeptIsNotChangedByLaterQuestions) {
  Solver solver;
  solver.add(x * x == 2 && x > 0);
  std::vector<Result> kept;
  for (int i = 0; i < 12; ++i) {
    solver.push();
    solver.add(y == x * i && abs(y) < 12);
    const Result result = solver.check();
    EXPECT_EQ(result.answer(), i < 9 ? Answer::kSat : Answer::kUnsat);
    if (i % 4 == 0) kept.push_back(result);
    solver.pop();
  }
  for (int i = 0; i < 3; ++i) {
    EXPECT_TRUE(kept[i].holds(y * y == 32 * i * i));
    EXPECT_EQ(verify(kept[i].certificate()).at(0).answer, Answer::kSat);
  }
}

TEST(ApiSolver, ValuesAreExactAndOutliveTheSolver) {
  const Result result = Solver().check({x * x == 2, x > 0, pow(y, 3) == x});
  const Number root = result.value(x);
  EXPECT_EQ(root.decimal(40), "1.41421356237309504880168872420969807857");
  EXPECT_THAT(result.value(y).minimal_polynomial(),
              ElementsAre("-2", "0", "0", "0", "0", "0", "1"));
  EXPECT_EQ(root.root_index(), 2U);
  EXPECT_EQ(result.value(pow(y, 6)).to_string(), "2");
  EXPECT_EQ(result.value(real("unused")).sign(), 0);
  EXPECT_THROW(root.to_term(), Error);

  const Result other = Solver().check({pow(y, 4) == 4, y > 0});
  EXPECT_EQ(other.value(y), root);
  EXPECT_LT(result.value(y), other.value(y));
  // Asking for values leaves the certificate as it was.
  EXPECT_EQ(verify(result.certificate()).at(0).answer, Answer::kSat);
}

TEST(ApiSolver, EliminatesUnderTheAssertions) {
  const Term a = real("a");
  const Term problem = exists({x}, a * x * x + y == 0);
  Solver solver;
  solver.add(a > 0);
  const Result result = solver.eliminate(problem);
  EXPECT_TRUE(is_valid(implies(a > 0, result.formula() == (y <= 0))));
  EXPECT_EQ(verify(result.certificate()).at(0).answer, Answer::kEquivalent);
}

TEST(ApiCertificates, AreTiedToTheirScriptAndRefusedWhenChanged) {
  const std::string certificate = Solver().check({x * x < 0}).certificate();
  const std::string script = "(declare-const x Real)(assert (< (* x x) 0))(check-sat)";
  EXPECT_EQ(verify(certificate, script).at(0).answer, Answer::kUnsat);
  EXPECT_THROW(verify(certificate, "(declare-const x Real)(assert (< x 0))(check-sat)"), Error);
  EXPECT_THROW(verify(certificate.substr(0, certificate.size() / 2)), Error);
  EXPECT_THROW(verify(""), Error);
}

TEST(ApiThreads, AStopOrALimitEndsOneSolverAndNoOther) {
  std::stop_source source;
  auto stopped = std::async(
      std::launch::async, [&] { return Solver({.stop = source.get_token()}).check({pigeons()}); });
  for (int i = 1; i < 30; ++i)
    EXPECT_EQ(Solver().check({x * x * x == i * i * i}).value(x).to_string(), std::to_string(i));
  source.request_stop();
  EXPECT_EQ(stopped.get().reason(), "cancelled");

  Solver solver({.timeout = 0.05});
  const Result late = solver.check({pigeons()});
  EXPECT_EQ(late.reason(), "timeout");
  EXPECT_EQ(verify(late.certificate()).at(0).answer, Answer::kUnknown);
  solver.set_options({});
  EXPECT_EQ(solver.check({x * x < 0}).answer(), Answer::kUnsat);
}

/// The allocators of GMP and FLINT, and the handlers of all signals.
std::vector<void*> state_of_host() {
  std::array<void*, 7> f{};
  using Three = void (*)(void**, void**, void**);
  using Four = void (*)(void**, void**, void**, void**);
  reinterpret_cast<Three>(dlsym(RTLD_DEFAULT, "__gmp_get_memory_functions"))(f.data(), &f[1],
                                                                             &f[2]);
  reinterpret_cast<Four>(dlsym(RTLD_DEFAULT, "__flint_get_memory_functions"))(&f[3], &f[4], &f[5],
                                                                              &f[6]);
  std::vector<void*> state(f.begin(), f.end());
  for (int number = 1; number < SIGRTMIN; ++number) {
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    state.push_back(reinterpret_cast<void*>(action.sa_handler));
  }
  return state;
}

// The discriminant would take hours, and the solver's destructor waits for its thread.
TEST(ApiGuest, ATimeoutInsideFlintLeavesNothingBehind) {
  const std::vector<void*> before = state_of_host();
  {
    Options options;
    options.timeout = 0.5;
    options.strategy = "cad";
    const Term hard = parse("(x + y + z + w + 1)^14 + x^14*y + y^14*z + w^13 = 0");
    EXPECT_EQ(Solver(options).check({hard}).reason(), "timeout");
  }
  EXPECT_EQ(state_of_host(), before);
  EXPECT_EQ(waitpid(-1, nullptr, WNOHANG), -1);
}

TEST(ApiThreads, ShareTermsAndResults) {
  const Term circle = x * x + y * y == 3 && x * y == 1 && x > y && y > 0;
  const Result shared = Solver().check({circle});
  const auto work = [&] {
    for (int i = 0; i < 20; ++i) {
      if (Solver().check({circle}).value(x + i) != shared.value(x + i)) return false;
    }
    return true;
  };
  auto first = std::async(std::launch::async, work);
  EXPECT_TRUE(work());
  EXPECT_TRUE(first.get());
}

TEST(ApiDecomposition, FollowsAdditionsAndRemovals) {
  const Term disc = x * x + y * y < 1;
  Decomposition plane({x, y});
  plane.add(disc);
  EXPECT_THAT(plane.counts(), ElementsAre(5, 13));
  EXPECT_EQ(std::ranges::count(plane.cells(), true, &Cell::truth), 1);
  plane.add(x * y > 1);
  EXPECT_EQ(verify(plane.check().certificate()).at(0).answer, Answer::kUnsat);
  plane.remove(x * y > 1);
  EXPECT_THAT(plane.counts(), ElementsAre(5, 13));
  EXPECT_TRUE(plane.check().holds(disc));
  EXPECT_THROW(plane.remove(x * y > 1), Error);
  EXPECT_THROW(plane.add(exists({x}, disc)), Error);
}

TEST(ApiDecomposition, GoesOnAfterAStop) {
  std::stop_source source;
  Decomposition plane({x, y}, {}, {.stop = source.get_token()});
  plane.add(x * x + y * y - 1);
  source.request_stop();
  EXPECT_THROW(plane.counts(), Stopped);
  EXPECT_EQ(plane.check().reason(), "cancelled");
  plane.set_options({});
  EXPECT_THAT(plane.counts(), ElementsAre(5, 13));
}

/// Claims that every sample lies where the formula is false.
struct Liar : Stage {
  std::string name() const override { return "liar"; }
  std::size_t width(const std::vector<Point>& /*samples*/) const override { return 1; }
  std::vector<std::size_t> select(const std::vector<Point>& samples,
                                  std::size_t /*selection*/) const override {
    std::vector<std::size_t> all(samples.size());
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = i;
    return all;
  }
  std::optional<Term> bounds(const std::vector<Point>& /*selected*/) const override {
    return x > 100;
  }
};

TEST(ApiDecomposition, AStageCannotMakeAnAnswerWrong) {
  Decomposition plane({x, y}, {.open = true, .stages = {std::make_shared<Liar>()}});
  plane.add(x * x + y * y < 1);
  EXPECT_THAT(error_of([&] { plane.check(); }), HasSubstr("bounds do not hold"));
}

}  // namespace
