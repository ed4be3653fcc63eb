// VTKHDF, from the datasets of its HDF5 file: one grid, or blocks of them.
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/fields/pieces.hpp"
#include "reprove/harness/formats/formats.hpp"
#include "reprove/harness/formats/vtk/vtkhdf_grid.hpp"

namespace reprove::fields {
namespace {

using HdfBlocks = std::vector<std::pair<std::string, std::vector<Step>>>;

// HdfBlocks lie side by side, and links in Assembly give them their names.
HdfBlocks hdf_blocks(Variables& variables) {
  constexpr std::string_view assembly = "VTKHDF/Assembly/";
  const bool is_named_by_links = join(variables.texts("VTKHDF@Type")) == "MultiBlockDataSet";
  std::map<std::string, std::string> names;
  for (const Field* link : variables.below(std::string(assembly))) {
    const auto* text = std::get_if<Strings>(&link->content);
    if (is_named_by_links && text != nullptr &&
        names.try_emplace(join(*text), link->name.substr(assembly.size())).second)
      variables.use(link->name);
  }
  HdfBlocks blocks;
  for (const Field* field : variables.below("VTKHDF/")) {
    const std::string group = field->name.substr(0, field->name.rfind('@'));
    const auto* type = std::get_if<Strings>(&field->content);
    if (field->name != group + "@Type" || type == nullptr || !is_hdf_grid(join(*type))) continue;
    const auto named = names.find("a link to /" + group);
    blaming(group, [&] {
      blocks.emplace_back(named != names.end() ? named->second : group.substr(group.find('/') + 1),
                          hdf_grid_steps(variables, group));
    });
  }
  return blocks;
}

}  // namespace

std::optional<Dataset> as_vtkhdf(const Frame& datasets) {
  if (datasets.find("VTKHDF@Version") == nullptr) return std::nullopt;
  Variables variables(datasets);
  const std::string type = join(variables.texts("VTKHDF@Type"));
  const auto blocks = std::make_shared<HdfBlocks>();
  if (is_hdf_grid(type)) blocks->emplace_back("", hdf_grid_steps(variables, "VTKHDF"));
  if (is_among(type, {"MultiBlockDataSet", "PartitionedDataSetCollection"}))
    *blocks = hdf_blocks(variables);
  if (blocks->empty()) return std::nullopt;
  variables.use("VTKHDF@Version");
  const std::vector<Step>* timed = &blocks->front().second;
  for (const auto& [name, steps] : *blocks) {
    if (!timed->front().time) timed = &steps;
    if (steps[0].time && !std::ranges::equal(steps, *timed, {}, &Step::time, &Step::time))
      throw Error("its blocks differ in their times");
  }
  Dataset result{.format = "VTKHDF"};
  std::vector<Field> rest = variables.unused();
  for (const Step& first : *timed) {
    const auto load = [blocks, step = result.steps.size(), others = std::exchange(rest, {})] {
      std::vector<FramePiece> pieces;
      for (const auto& [name, steps] : *blocks)
        pieces.push_back({steps[steps[0].time ? step : 0].load(), name});
      Frame frame = joined(std::move(pieces));
      for (const Field& field : others) frame.add(field);
      return frame;
    };
    result.steps.push_back({first.time, load});
  }
  return result;
}

}  // namespace reprove::fields
