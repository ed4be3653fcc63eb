// An OpenFOAM case: its meshes and time folders, whole or in a folder for each rank.
#include <charconv>
#include <cmath>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/formats.hpp"
#include "reprove/harness/formats/openfoam/poly_mesh.hpp"

namespace reprove::fields {
namespace {

namespace fs = std::filesystem;

std::set<Path> folders_in(const Path& folder) {
  std::set<Path> all;
  std::error_code absent;
  for (const auto& entry : fs::directory_iterator(folder, absent)) {
    if (entry.is_directory(absent)) all.insert(entry);
  }
  return all;
}

/// "" for a lone mesh, and "NAME/" for each of several.
Strings regions_in(const Path& folder) {
  Strings regions;
  if (!foam_file(folder / "constant/polyMesh/faces").empty()) regions.emplace_back();
  for (const Path& inner : folders_in(folder / "constant")) {
    if (!foam_file(inner / "polyMesh/faces").empty())
      regions.push_back(inner.filename().string() + "/");
  }
  return regions;
}

std::string without_gz(const std::string& name) {
  return name.substr(0, name.size() - (name.ends_with(".gz") ? 3 : 0));
}

/// The one that a file of a time folder belongs to. The first has what is common to them.
std::optional<std::string> region_of(const std::string& name, const Strings& regions) {
  const auto last = std::find_if(regions.rbegin(), regions.rend(), [&](const std::string& region) {
    return name.starts_with(region);
  });
  if (last != regions.rend()) return *last;
  return name.starts_with("uniform/") && !regions.empty() ? std::optional(regions[0])
                                                          : std::nullopt;
}

/// The whole case, or one rank's share of it.
struct Share {
  explicit Share(Path own) : folder(std::move(own)), regions(regions_in(folder)) {
    for (const Path& inner : folders_in(folder)) {
      const std::string name = inner.filename();
      double time = 0;
      const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), time);
      if (error != std::errc() || *end != 0 || !std::isfinite(time)) continue;
      if (!times.emplace(time, inner).second) throw Error("two folders are for t = {}", time);
    }
    for (const std::string& region : regions) {
      for (const auto& [time, inner] : times) {
        if (is_directory(inner / region / "polyMesh"))
          meshes[region][time] = inner / region / "polyMesh";
      }
      meshes[region][-HUGE_VAL] = folder / "constant" / region / "polyMesh";
    }
  }

  /// Each as it was last written. A mesh that moves has new points only.
  [[nodiscard]] std::map<std::string, Path> mesh_files(const std::string& region,
                                                       double time) const {
    std::map<std::string, Path> files;
    const auto& written = meshes.at(region);
    for (const char* name : {"points", "faces", "owner", "neighbour", "boundary", "cellZones",
                             "faceZones", "pointZones"}) {
      for (auto entry = written.upper_bound(time);
           entry != written.begin() && !files.contains(name);) {
        if (const Path file = foam_file((--entry)->second / name); !file.empty())
          files[name] = file;
      }
    }
    return files;
  }

  // The mesh that the regions were split from stays about, and gets no results.
  [[nodiscard]] Strings regions_at(std::optional<double> time) const {
    const auto is_file = [](const fs::directory_entry& entry) { return entry.is_regular_file(); };
    const bool is_split = regions.size() > 1 && regions[0].empty() && time &&
                          std::ranges::none_of(fs::directory_iterator(times.at(*time)), is_file);
    return {regions.begin() + (is_split ? 1 : 0), regions.end()};
  }

  Path folder;
  Strings regions;
  std::map<double, Path> times;
  std::map<std::string, std::map<double, Path>> meshes;  ///< by region and time
};

class FoamCase {
 public:
  explicit FoamCase(const Path& folder) : whole(folder) {
    std::size_t count = 0;
    for (const Path& inner : folders_in(folder)) {
      std::string_view name = inner.native();
      name.remove_prefix(name.rfind('/') + 1);
      if (!take(name, "processor")) continue;
      if (take(name, "s") && is_directory(inner / "constant"))
        throw Error("the collated format is not read");
      count += !take_digits(name).empty() && name.empty() ? 1 : 0;
    }
    for (std::size_t rank = 0; rank < count; ++rank)
      ranks.emplace_back(folder / fmt::format("processor{}", rank));
  }

  /// A reconstructed time is there twice, and either copy may be the stale one.
  [[nodiscard]] Frame frame(std::optional<double> time) const {
    const auto has = [&](const Share& share) {
      return !share.regions.empty() && (!time || share.times.contains(*time));
    };
    if (std::ranges::none_of(ranks, has)) return frame_of(whole, time);
    std::vector<FramePiece> pieces;
    for (const Share& rank : ranks) {
      const std::string name = rank.folder.filename();
      if (!has(rank))
        throw MissingPart("{} is missing, or lacks a time that other ranks have", name);
      pieces.push_back({blaming(name, [&] { return frame_of(rank, time); })});
    }
    Frame decomposed = join_ranks_(std::move(pieces));
    if (!has(whole)) return decomposed;
    Frame all = frame_of(whole, time);
    for (Field field : decomposed.fields) {
      if (field.place != Place::nowhere) field.mesh = decomposed.mesh_of(field);
      all.add(all.find(field.plain_name(), field.place) != nullptr ? field.as_copy("decomposed")
                                                                   : field);
    }
    return all;
  }

  Share whole;
  std::vector<Share> ranks;

 private:
  [[nodiscard]] Frame frame_in(const Share& share, const std::string& region,
                               std::optional<double> time) const {
    const auto files = share.mesh_files(region, time.value_or(0));
    std::string version;
    for (const auto& [name, file] : files) version += file.native();
    const auto mesh = meshes_.get(share.folder / region, version, [&] { return PolyMesh(files); });
    Frame frame;
    frame.mesh = mesh->cells;
    for (Field mark : mesh->marks) {
      mark.name = region + mark.name;
      frame.add(std::move(mark));
    }
    if (!time) return frame;
    const Path& folder = share.times.at(*time);
    const Strings regions = share.regions_at(time);
    for (const std::string& name : files_below(folder)) {
      if (region_of(name, regions) != region || name.starts_with(region + "polyMesh/")) continue;
      blaming(folder.filename() / name, [&] {
        add_foam_file(folder / name, folder, without_gz(name), *mesh, join_patches_, frame);
      });
    }
    return frame;
  }

  [[nodiscard]] Frame frame_of(const Share& share, std::optional<double> time) const {
    Frame all;
    for (const std::string& region : share.regions_at(time)) {
      const Frame own = frame_in(share, region, time);
      if (!all.mesh) all.mesh = own.mesh;
      for (Field field : own.fields) {
        if (field.place != Place::nowhere && own.mesh != all.mesh) field.mesh = own.mesh_of(field);
        all.add(std::move(field));
      }
    }
    return all;
  }

  Latest<PolyMesh> meshes_;
  Joiner join_patches_;
  Joiner join_ranks_;
};

// A run reads the mesh and the first time, and writes the rest.
void add_parts(const Share& share, double start, Dataset& result) {
  for (const std::string& region : share.regions) {
    const Path& folder = share.meshes.at(region).begin()->second;
    for (const std::string& name : files_below(folder))
      result.inputs.insert(result.parts.emplace_back(folder / name));
  }
  for (const auto& [time, folder] : share.times) {
    const Strings regions = share.regions_at(time);
    for (const std::string& name : files_below(folder)) {
      if (!region_of(name, regions)) continue;
      result.parts.push_back(folder / name);
      if (time == start) result.inputs.insert(folder / name);
    }
  }
}

}  // namespace

bool is_foam_case(const Path& folder) {
  return !regions_in(folder).empty() || !regions_in(folder / "processor0").empty();
}

Dataset read_openfoam(const Path& folder) {
  const auto foam = std::make_shared<const FoamCase>(folder);
  std::vector<const Share*> shares;
  if (!foam->whole.regions.empty()) shares.push_back(&foam->whole);
  for (const Share& rank : foam->ranks) shares.push_back(&rank);
  std::set<std::optional<double>> times;
  for (const Share* share : shares) {
    for (const auto& [time, own] : share->times) times.insert(time);
  }
  Dataset result{.format = "OpenFOAM"};
  const double start = times.size() > 1 ? times.begin()->value() : std::nan("");
  for (const Share* share : shares) add_parts(*share, start, result);
  // These say how the results are stored, or let a viewer open them.
  for (const char* name : {"system/controlDict", "system/decomposeParDict"}) {
    if (exists(folder / name)) result.inputs.insert(result.parts.emplace_back(folder / name));
  }
  for (const auto& entry : fs::directory_iterator(folder)) {
    if (entry.path().extension() == ".foam" && entry.is_regular_file() && entry.file_size() == 0)
      result.inputs.insert(result.parts.emplace_back(entry));
  }
  if (times.empty()) times.insert(std::nullopt);
  for (const std::optional<double> time : times)
    result.steps.push_back({time, [foam, time] { return foam->frame(time); }});
  return result;
}

}  // namespace reprove::fields
