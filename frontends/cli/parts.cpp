#include "frontends/cli/parts.hpp"

#include "frontends/cli/files.hpp"
#include "frontends/text/json.hpp"

namespace realcert::cli {

constexpr int kFormat = 1;

Manifest Manifest::read(const std::filesystem::path& folder) {
  const std::string path = folder / kManifestName;
  if (!std::filesystem::exists(path))
    throw std::runtime_error(folder.string() + " is not a folder that realcert split has written");
  try {
    const Json json = Json::parse(read_input(path, {}));
    if (json.at("format") != kFormat) throw std::runtime_error(path + " has an unknown format");
    Manifest manifest{json.at("assertions").get<std::size_t>(), {}};
    for (const Json& part : json.at("parts"))
      manifest.parts.push_back(
          {part.at("file").get<std::string>(), part.at("path").get<std::string>()});
    return manifest;
  } catch (const Json::exception& error) {
    throw std::runtime_error(path + " is damaged: " + error.what());
  }
}

std::string Manifest::text() const {
  Json json{{"format", kFormat}, {"assertions", assertions}};
  for (const Entry& part : parts)
    json["parts"].push_back({{"file", part.file}, {"path", part.path}});
  return json.dump(1) + "\n";
}

}  // namespace realcert::cli
