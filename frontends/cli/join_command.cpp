#include "frontends/cli/join_command.hpp"

#include <algorithm>

#include "certs/checker/error.hpp"
#include "certs/join/merging.hpp"
#include "frontends/cli/files.hpp"
#include "frontends/cli/output_file.hpp"
#include "frontends/cli/parts.hpp"
#include "frontends/driver/confirmation.hpp"
#include "frontends/text/json.hpp"

namespace realcert::cli {
namespace {

namespace fs = std::filesystem;
using join::claimed_answer;
using join::Merger;

struct PartState {
  fs::path problem;
  std::string path;
  /// "sat", "unsat", "missing" or "failed".
  std::string state{};
  std::string reason{};

  std::string certificate() const {
    return read_input(certificate_of(problem), {}, kMaxCertificateBytes);
  }
  void fail(const std::string& why) {
    state = "failed";
    reason = why;
  }
};

/// Throws as the checker does.
void check(const std::string& certificate, const std::string& answer, const fs::path& problem) {
  checker::Terms terms;
  const std::vector<checker::Query> queries = checker::Script(terms).read(read_input(problem, {}));
  checker::expect(queries.size() == 1, "the problem does not have exactly one check-sat");
  confirm_answer(certificate, answer, terms, queries.data(), {}, Stopwatch());
}

void look_at(PartState& part) try {
  if (!fs::exists(certificate_of(part.problem))) {
    part.state = "missing";
    part.reason = "there is no " + certificate_of(part.problem).filename().string();
    return;
  }
  part.state = claimed_answer(part.certificate());
  if (part.state.empty()) part.fail("its certificate is cut short, or is none");
  if (part.state == "unknown") part.fail("its run ended without an answer");
} catch (const std::runtime_error& error) {
  part.fail(error.what());
}

/// Returns whether one of them does not verify against its own problem.
bool find_faulty(const std::vector<PartState*>& parts) {
  bool found = false;
  for (PartState* part : parts) {
    if (!part->reason.empty()) continue;
    try {
      check(part->certificate(), part->state, part->problem);
    } catch (const std::runtime_error& error) {
      part->fail(std::string("its certificate does not verify: ") + error.what());
      found = true;
    }
  }
  return found;
}

/// That which `batch` has left of the original, if it verifies.
std::optional<std::string> own_certificate(const fs::path& original) {
  PartState whole{original, ""};
  look_at(whole);
  find_faulty({&whole});
  return whole.reason.empty() ? std::optional(whole.certificate()) : std::nullopt;
}

/// The checked certificate of the original, or nothing if parts are lacking.
std::optional<std::string> merge(std::vector<PartState>& parts, std::size_t assertions,
                                 const fs::path& original) {
  while (true) {
    const auto satisfied = std::ranges::find(parts, "sat", &PartState::state);
    std::vector<PartState*> needed;
    for (PartState& part : parts) {
      if (satisfied == parts.end() || &part == &*satisfied) needed.push_back(&part);
    }
    if (!std::ranges::all_of(needed, &std::string::empty, &PartState::reason)) {
      // So that one more run is enough.
      find_faulty(needed);
      return std::nullopt;
    }
    try {
      Merger merger(assertions);
      for (const PartState* part : needed) merger.add(part->path, part->certificate());
      std::string whole = std::move(merger).finish();
      check(whole, satisfied == parts.end() ? "unsat" : "sat", original);
      return whole;
    } catch (const std::runtime_error& error) {
      if (!find_faulty(needed))
        throw std::runtime_error("the parts do not add up to " + original.string() + ": " +
                                 error.what());
    }
  }
}

}  // namespace

int run_join(const Arguments& arguments) {
  const fs::path folder = arguments.join.value();
  const Manifest manifest = Manifest::read(folder);
  const std::string output =
      arguments.certificate.empty() ? (folder / "joined.cert").string() : arguments.certificate;
  std::vector<PartState> parts;
  for (const char* name : {kManifestName, kOriginalName}) keep_apart(folder / name, {output});
  for (const Manifest::Entry& entry : manifest.parts) {
    PartState& part = parts.emplace_back(PartState{folder / entry.file, entry.path});
    for (const fs::path& input : {part.problem, certificate_of(part.problem)})
      keep_apart(input, {output});
    look_at(part);
  }
  std::optional<std::string> whole = own_certificate(folder / kOriginalName);
  if (!whole) whole = merge(parts, manifest.assertions, folder / kOriginalName);
  if (whole) write_file(output, *whole);

  const std::string answer = whole ? claimed_answer(*whole) : "unknown";
  Json report{{"answer", answer}, {"certificate", whole ? Json(output) : Json()}};
  for (const PartState& part : parts) {
    report["parts"].push_back({{"file", part.problem.string()}, {"state", part.state}});
    if (part.reason.empty()) continue;
    report["parts"].back()["reason"] = part.reason;
    if (!whole)
      std::cerr << "realcert: " << part.problem.string() << ": " << part.state << ": "
                << part.reason << '\n';
  }
  if (whole) std::cerr << "realcert: wrote " << output << ": verified " << answer << '\n';
  std::cout << (arguments.json ? dump(report) : answer) << '\n';
  return whole ? 0 : kNoAnswer;
}

}  // namespace realcert::cli
