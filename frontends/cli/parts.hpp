// The folder of a split problem.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace realcert::cli {

inline constexpr const char* kManifestName = "split.json";
/// Not `.smt2`, so that the parts are the folder's only problems.
inline constexpr const char* kOriginalName = "original.smt";

struct Manifest {
  struct Entry {
    std::string file;
    /// In the tree of cuts.
    std::string path;
  };
  /// The number in the original.
  std::size_t assertions = 0;
  std::vector<Entry> parts;

  /// Throws `std::runtime_error`.
  static Manifest read(const std::filesystem::path& folder);
  std::string text() const;
};

inline std::filesystem::path certificate_of(std::filesystem::path problem) {
  return problem.replace_extension(".cert");
}

}  // namespace realcert::cli
