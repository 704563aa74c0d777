import Lake

open System Lake DSL

package realcertCore where
  leanOptions := #[⟨`autoImplicit, false⟩]

/-- Whether the program runs, and writes proofs for this package. -/
def isSolver (program : FilePath) : IO Bool := do
  let child : IO.Process.SpawnArgs :=
    { cmd := program.toString, args := #["tactic", "--to", "lean-core"] }
  let reply ← (IO.Process.output child "(assert false)").toBaseIO
  return reply.toOption.any (·.stdout.startsWith "proved")

def instructions (sources : FilePath) : String :=
  s!"the tactic `realcert` needs the executable of that name, which was not found or built.
Proofs by `realcert_replay` do not. On Debian or Ubuntu, run

  sudo apt-get install g++ cmake ninja-build libgmp-dev libflint-dev libcli11-dev libfmt-dev \\
    nlohmann-json3-dev libeigen3-dev

and, with FLINT 2, add libflint-arb-dev. Then run `lake build` again, which builds it from
{sources}. Or install realcert, and put it on PATH or set REALCERT to it."

/-- Nothing if a tool or a library is missing, and then the log says which. -/
def buildSolver (sources folder : FilePath) : JobM (Option FilePath) := do
  unless ← (sources / "kernel").isDir do return none
  let cmake (args : Array String) : JobM Bool := do
    let done ← IO.Process.output { cmd := "cmake", args }
    unless done.exitCode == 0 do logInfo s!"cmake failed:\n{done.stderr}"
    return done.exitCode == 0
  unless ← cmake #["-S", sources.toString, "-B", folder.toString, "-DCMAKE_BUILD_TYPE=Release",
    "-DCMAKE_CXX_FLAGS_RELEASE=-O2", "-DREALCERT_TESTS=OFF"] do return none
  IO.eprintln "realcert: building the executable; the first time takes a few minutes"
  let cores := (← IO.Process.output { cmd := "nproc" }).stdout.trimAscii.toNat?.getD 2
  unless ← cmake #["--build", folder.toString, "--parallel", toString cores, "--target", "realcert",
    "realcert-check"] do return none
  return folder / "bin" / "realcert"

/-- Finds the executable, or builds it. The tactic looks for one that is not on `PATH` by a link in
the build folder. -/
target solver own : Unit := Job.async do
  let sources ← IO.FS.realPath (own.dir / ".." / ".." / "..")
  let link := own.buildDir / "solver" / "realcert"
  removeFileIfExists link
  if let some named := (← IO.getEnv "REALCERT").filter (!·.isEmpty) then
    unless ← isSolver named do logWarning s!"REALCERT is {named}, which does not run as this version of realcert"
    return
  let mut found := some (sources / "build" / "bin" / "realcert")
  unless ← isSolver found.get! do
    if ← isSolver "realcert" then return
    found ← buildSolver sources (sources / "build-lake")
  let some program := found | logWarning (instructions sources)
  createParentDirs link
  proc (quiet := true) { cmd := "ln", args := #["-s", (← IO.FS.realPath program).toString, link.toString] }

@[default_target] lean_lib RealcertCore where
  globs := #[.andSubmodules `RealcertCore]
  needs := #[solver]
