// Calls into FLINT by way of a helper process.
#include <gtest/gtest.h>
#include <sys/wait.h>

#include <fstream>

#include "kernel/algebra/polynomials/flint_calls.hpp"
#include "kernel/algebra/polynomials/multivariate.hpp"
#include "kernel/strategy/limits.hpp"
#include "kernel/support/interruption.hpp"
#include "tests/support/algebra.hpp"

namespace realcert::testing {
namespace {

bool has_children() { return waitpid(-1, nullptr, WNOHANG) >= 0; }

class HelperProcess : public ::testing::Test {
 protected:
  void SetUp() override { Helper::use(REALCERT_BIN_DIR "/realcert"); }
  void TearDown() override {
    Helper::use("");
    EXPECT_FALSE(has_children());
  }

  Budget budget_;
  Polynomial p_ = polynomial("(2^64*x^2 - (2^63 + 1)*y + 7^90)*(x - 2^63*z)^2");
  Polynomial q_ = polynomial("(x - 2^63*z)*(y^3 - 2^127*x)");
};

TEST_F(HelperProcess, GivesWhatTheCallGivesHere) {
  const Interruptible interruptible(budget_);
  using enum FlintCall;
  for (const FlintCall call :
       {kProduct, kQuotient, kDivisor, kFactors, kResultant, kDiscriminant}) {
    for (const Polynomial& a : {p_ * q_, p_ + polynomial("1")})
      EXPECT_EQ(call_flint(call, true, a, q_, kX), call_flint(call, false, a, q_, kX));
  }
  const Polynomial large = polynomial("(x - 3*y + 5*z - 7)^30");
  EXPECT_EQ(call_flint(kQuotient, true, large * p_, p_).at(0), large);
  EXPECT_TRUE(has_children());
}

TEST_F(HelperProcess, IsDoneWithoutIfTheProgramIsMissingOrAnother) {
  for (const char* program : {"/no/such/program", REALCERT_BIN_DIR "/realcert-check"}) {
    Helper::use(program);
    const Interruptible interruptible(budget_);
    EXPECT_EQ(call_flint(FlintCall::kProduct, true, p_, q_).at(0), p_ * q_);
    EXPECT_FALSE(has_children());
  }
}

TEST_F(HelperProcess, ThatDiesCountsAsLackOfMemoryAndIsReplaced) {
  const Interruptible interruptible(budget_);
  call_flint(FlintCall::kProduct, true, p_, q_);
  pid_t child = 0;
  ASSERT_TRUE(std::ifstream("/proc/thread-self/children") >> child);
  kill(child, SIGKILL);
  EXPECT_THROW(call_flint(FlintCall::kProduct, true, p_, q_), std::bad_alloc);
  EXPECT_EQ(call_flint(FlintCall::kProduct, true, p_, q_).at(0), p_ * q_);
}

TEST_F(HelperProcess, EndsAtALimitInTheMiddleOfOneHugeCall) {
  const Polynomial p = polynomial("(x + y + z + w + t + 1)^9 + x^9*y - 3*w^9*t^2");
  const Polynomial q = polynomial("(x - 2*y + 3*z*w - t)^8 + z^7*x - 5");
  Limits limits;
  limits.seconds = 0.3;
  const auto for_years = [&] { resultant(p, q, kX); };
  EXPECT_EQ(run_cancellably(for_years, budget_, limits, Stopwatch(), "test"), "timeout");
  EXPECT_FALSE(budget_.cancelled());
}

}  // namespace
}  // namespace realcert::testing
