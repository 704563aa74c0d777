// realcert split, batch and join.
#include "tests/support/command_line.hpp"

namespace realcert::testing {
namespace {

using ::testing::Not;

class Parts : public CommandLine {
 protected:
  void SetUp() override {
    CommandLine::SetUp();
    write("p.smt2",
          "(declare-const x Real)(declare-const y Real)(declare-const z Real)\n"
          "(assert (< (+ (* x x) (* y y) (* z z)) 3))\n"
          "(assert (or (> (* x y z) 1) (> (+ x y z) 3) (> (* x y) 2)))(check-sat)\n");
  }
};

TEST_F(Parts, JoinIntoACertificateOfTheOriginalThatAuditsAndExports) {
  for (const std::string by : {"cubes", "cells"}) {
    const Done done =
        shell("set -e; realcert split p.smt2 --parts 5 --output " + by + " --by " + by +
              " | wc -l; realcert batch " + by +
              " --parts-only --strategy replayable | grep -c unsat; realcert join " + by +
              " --certificate p.cert; realcert-check p.cert p.smt2\n"
              "realcert audit p.cert >/dev/null\n"
              "realcert export --to hol-light --strict p.cert >/dev/null");
    EXPECT_EQ(done.out, "5\n5\nunsat\nverified unsat\n") << done.err;
    EXPECT_EQ(done.status, 0) << done.err;
  }
}

TEST_F(Parts, OfRandomProblemsGiveTheAnswerOfTheWhole) {
  const Done done = shell(R"(
    strategies=(default mcsat cad)
    for seed in $(seq 36); do
      ((seed % 6)) && kind= || kind=--quantified
      ((seed % 2)) && by=cubes || by=cells
      [[ $kind ]] && strategy=default || strategy=${strategies[seed % 3]}
      realcert-random $kind $seed >r.smt2
      whole=$(realcert r.smt2)
      for part in $(realcert split r.smt2 --parts $((seed % 5 + 2)) --by $by --output $seed); do
        realcert $part --strategy "budget(20000000, $strategy) | default" --certificate ${part%smt2}cert >/dev/null
      done
      realcert join $seed >/dev/null
      [[ $(realcert-check $seed/joined.cert r.smt2) == "verified $whole" ]] && echo $whole || echo "seed $seed"
    done | sort -u)");
  EXPECT_EQ(done.out, "sat\nunsat\n") << done.err;
}

TEST_F(Parts, ThatAreMissingOrFailedAreNamedAndTheOthersAreKept) {
  shell(R"(
    realcert split p.smt2 --parts 5; realcert batch p-parts --parts-only; cd p-parts
    rm part-1.cert; truncate -s 100 part-2.cert; cp part-5.cert part-3.cert)");
  const std::string kept = read("p-parts/part-4.cert");
  const Done done = shell("realcert join p-parts");
  EXPECT_EQ(done.status, 4);
  EXPECT_EQ(done.out, "unknown\n");
  EXPECT_THAT(done.err, HasSubstr("part-1.smt2: missing"));
  EXPECT_THAT(done.err, HasSubstr("part-2.smt2: failed: its certificate is cut short"));
  EXPECT_THAT(done.err, HasSubstr("part-3.smt2: failed: its certificate does not verify"));
  EXPECT_THAT(done.err, Not(HasSubstr("part-4")));
  EXPECT_EQ(read("p-parts/part-4.cert"), kept);
  EXPECT_EQ(shell("test -e p-parts/joined.cert").status, 1);

  const Done again = shell(
      "rm p-parts/part-[23].cert; realcert batch p-parts --parts-only | cut -f 1 | sort; realcert "
      "join p-parts");
  EXPECT_EQ(again.out, "./part-1.smt2\n./part-2.smt2\n./part-3.smt2\nunsat\n");
}

TEST_F(Parts, OneThatIsSatisfiableIsEnough) {
  write("s.smt2", "(declare-const x Real)(assert (or (= (* x x) 2) (> x 9)))(check-sat)");
  const Done done = shell(R"(
    for part in $(realcert split s.smt2 --parts 4); do
      [[ $(realcert $part --certificate ${part%smt2}cert) == sat ]] && break
    done
    realcert join s-parts && realcert-check s-parts/joined.cert s.smt2)");
  EXPECT_EQ(done.out, "sat\nverified sat\n");
}

TEST_F(Parts, ThatWereChangedNeverJoin) {
  write("s.smt2", "(declare-const x Real)(assert (or (> (* x x) 2) (> x 9)))(check-sat)");
  const Done done = shell(R"(
    realcert split s.smt2 --parts 2 >/dev/null
    sed -i 's/(check-sat)/(assert false)&/' s-parts/*.smt2
    realcert batch s-parts --parts-only >/dev/null; realcert join s-parts)");
  EXPECT_EQ(done.status, 2);
  EXPECT_EQ(done.out, "");
  EXPECT_THAT(done.err, HasSubstr("the parts do not add up"));
}

// A stand-in for Parallel that never ends, as parts that are harder than the whole would not.
TEST_F(Parts, StopOnceTheWholeIsAnswered) {
  write("parallel", "#!/bin/sh\nexec sleep 500\n");
  const Done done = shell(R"(
    chmod +x parallel; realcert split p.smt2 --parts 3 >/dev/null
    PATH=$PWD:$PATH realcert batch p-parts --jobs 2; echo $?
    realcert join p-parts; realcert-check p-parts/joined.cert p.smt2)");
  EXPECT_EQ(done.out, "0\nunsat\nverified unsat\n") << done.err;
  EXPECT_THAT(done.err, HasSubstr("answered before its parts"));
}

// The first turn of a stand-in for Parallel runs out of time on one part.
TEST_F(Parts, ThatStayOpenAreSplitAgain) {
  write("parallel", R"(#!/bin/bash
    for part in part-*.smt2; do realcert $part --certificate ${part%smt2}cert >/dev/null; done
    [[ -e part-2.smt2 ]] || exit 0
    printf 'realcert 2\nsection\n1 unknown\nend\n' >part-2.cert
    sleep 4.1; exit 1)");
  const Done done = shell(R"(
    chmod +x parallel; realcert split p.smt2 --parts 3 >/dev/null
    PATH=$PWD:$PATH realcert batch p-parts --jobs 1 --strategy default; echo $?
    (cd p-parts; echo *.smt2)
    realcert join p-parts; realcert-check p-parts/joined.cert p.smt2)");
  EXPECT_EQ(done.out,
            "0\npart-1.smt2 part-2-0.smt2 part-2-1.smt2 part-3.smt2\nunsat\nverified unsat\n")
      << done.err;
}

TEST_F(Parts, AnotherSplitIsNeverOverwritten) {
  EXPECT_EQ(shell("realcert split p.smt2 --parts 3 && realcert split p.smt2 --parts 3").status, 0);
  const std::string manifest = read("p-parts/split.json");
  const Done done = shell("realcert split p.smt2 --parts 4");
  EXPECT_EQ(done.status, 2);
  EXPECT_THAT(done.err, HasSubstr("belongs to another split"));
  EXPECT_EQ(read("p-parts/split.json"), manifest);

  write("bad.smt2", "(declare-const x Real)\n(assert (> y 0))(check-sat)");
  EXPECT_THAT(shell("realcert split bad.smt2 --parts 2").err, HasSubstr("line 2 column 12"));
  EXPECT_THAT(shell("realcert join .").err, HasSubstr("not a folder that realcert split"));
}

// Two stand-ins for ssh, each with a home folder of its own. Every process of the second is killed
// during its second part, and it answers no more.
TEST_F(Parts, ResumeAfterOneOfTwoWorkersIsKilled) {
  write("ssh", R"(#!/bin/bash
    here=$(dirname "$0")
    while [[ $1 == -* ]]; do shift; done
    export WORKER=$1 HOME=$here/$1 SHELL=/bin/bash; shift
    [[ $1 != -- ]] || shift
    [[ ! -e $HOME/dead ]] || exit 255
    cd; PATH=$here/bin:$PATH exec setsid --wait bash -c "$*")");
  write("wrapper", R"(#!/bin/bash
    echo "${@: -1}" >>~/started
    if [[ $WORKER == second && $(wc -l <~/started) == 2 ]]; then touch ~/dead; kill -KILL 0; fi
    [[ $WORKER == second ]] || until [[ -e ~/../second/dead ]]; do sleep 0.05; done
    exec )" REALCERT_BIN_DIR R"(/realcert "$@")");
  const Done first = shell(R"(
    mkdir bin first second; mv wrapper bin/realcert; chmod +x ssh bin/realcert
    realcert split p.smt2 --parts 6 >/dev/null
    realcert batch p-parts --sshlogin "1/$PWD/ssh first" --sshlogin "1/$PWD/ssh second" >/dev/null
    echo $(($? > 0)); realcert join p-parts)");
  EXPECT_EQ(first.out, "1\nunknown\n") << first.err;
  EXPECT_THAT(
      first.err,
      HasSubstr(shell("tail -n 1 second/started | tr -d '\\n' | cut -c 3- | tr -d '\\n'").out +
                ": missing"));

  const Done second = shell(R"(
    realcert batch p-parts --sshlogin "1/$PWD/ssh first" >/dev/null; echo $?
    realcert join p-parts && realcert-check p-parts/joined.cert p.smt2
    # No finished part ran twice, and the workers kept nothing.
    (head -n 1 second/started; cat first/started) | sort | uniq -u | wc -l; find first -name 'part*')");
  EXPECT_EQ(second.out, "0\nunsat\nverified unsat\n6\n") << second.err;
}

TEST_F(Parts, AFolderOfGoalsResumesWithWhatIsNewChangedOrUnanswered) {
  write_hard_problem("");
  const Done done = shell(R"(
    mkdir -p goals/deep; cp p.smt2 "goals/deep/it's a goal.smt2"; cp p.smt2 goals/kept.smt2
    cp p.smt2 goals/-changed.smt2; cp hard.smt2 goals
    realcert batch goals --timeout 1 | sort; echo "failed: ${PIPESTATUS[0]}"
    cp p.smt2 goals/added.smt2; echo '(check-sat)' >goals/-changed.smt2; cp p.smt2 goals/hard.smt2
    realcert batch goals | sort)");
  EXPECT_EQ(done.out,
            "./-changed.smt2\tunsat\n./deep/it's a goal.smt2\tunsat\n./hard.smt2\tunknown\n"
            "./kept.smt2\tunsat\nfailed: 1\n"
            "./-changed.smt2\tsat\n./added.smt2\tunsat\n./hard.smt2\tunsat\n")
      << done.err;
}

TEST_F(Parts, BatchRunsNoTextOfAStrategyOrOfAName) {
  const Done done = shell(R"sh(
    mkdir goals; cp p.smt2 'goals/{= system("touch MARK") =} {} $(touch MARK).smt2'
    realcert batch goals --strategy $'budget(1G, mcsat) # {= system("touch MARK") =} {}\n; mcsat' | cut -f 2
    find . -name MARK | wc -l; ls goals/*.cert | wc -l)sh");
  EXPECT_EQ(done.out, "unsat\n0\n1\n") << done.err;
}

TEST_F(Parts, BatchTrustsACertificateByItsContentAndNotByItsDate) {
  const Done done = shell(R"(
    mkdir goals; for name in a b c d e; do cp p.smt2 goals/$name.smt2; done
    realcert batch goals >/dev/null; cd goals
    echo '(check-sat)' >a.smt2; touch -d 2001-01-01 a.smt2
    truncate -s 100 b.cert; touch -d 2001-01-01 c.cert
    realcert qe d.smt2 --certificate d.cert >/dev/null
    printf 'realcert 2\nsection\n1 unknown\nend\n' >e.cert
    realcert batch . | sort)");
  EXPECT_EQ(done.out, "./a.smt2\tsat\n./b.smt2\tunsat\n./d.smt2\tunsat\n./e.smt2\tunsat\n")
      << done.err;
}

TEST_F(Parts, BatchResumesWhereverItsLogIsCutOff) {
  const Done done = shell(R"(
    mkdir goals; cp p.smt2 goals/a.smt2; cp p.smt2 goals/b.smt2; realcert batch goals --jobs 1 >/dev/null
    head -n 2 goals/realcert.joblog >start; tail -n 1 goals/realcert.joblog >last
    for fields in 1 3 6 7 8; do
      (cat start; cut -f -$fields last | tr -d '\n') >goals/realcert.joblog
      realcert batch goals; echo $?
    done | sort | uniq -c | tr -s ' '
    head -c 9 start >goals/realcert.joblog; realcert batch goals | wc -l; realcert batch goals | wc -l)");
  EXPECT_EQ(done.out, " 5 ./b.smt2\tunsat\n 5 0\n2\n0\n") << done.err;
}

}  // namespace
}  // namespace realcert::testing
