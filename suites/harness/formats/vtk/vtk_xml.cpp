// VTK's XML formats: five kinds of grid and tables, lists of their pieces, and series of those.
#include <cmath>
#include <set>

#include "reprove/harness/base/parallel.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/fields/pieces.hpp"
#include "reprove/harness/formats/formats.hpp"
#include "reprove/harness/formats/vtk/vtk_arrays.hpp"
#include "reprove/harness/formats/vtk/vtk_piece.hpp"

namespace reprove::fields {
namespace {

using pugi::xml_node;

constexpr int deepest_nesting = 3;  // a series, of blocks, of pieces

struct Part {
  Path file;
  std::string block;
  std::optional<double> time;
};

bool is_grid(std::string_view type) {
  return is_among(type, {"UnstructuredGrid", "PolyData", "ImageData", "RectilinearGrid",
                         "StructuredGrid", "Table"});
}

bool is_list(std::string_view type) {
  return is_among(type, {"Collection", "vtkMultiBlockDataSet", "vtkPartitionedDataSet",
                         "vtkPartitionedDataSetCollection"}) ||
         (take(type, "P") && is_grid(type));
}

// A grid is too large to read only for these questions.
std::string start_of_file(const Path& path) {
  const OpenFile file(path);
  return std::string(file.read(0, std::min<std::size_t>(file.size(), 4096)).view());
}

bool holds_list(const Path& path) {
  pugi::xml_document start;  // keeps what it could parse
  start.load_string(start_of_file(path).c_str());
  return is_list(start.child("VTKFile").attribute("type").value());
}

/// Its name, after those of the blocks that it lies in.
std::string block_of(xml_node node) {
  Strings names;
  for (; !node.empty(); node = node.parent()) {
    if (*node.attribute("name").value() != 0)
      names.insert(names.begin(), node.attribute("name").value());
  }
  return join(names, "/");
}

std::vector<Part> listed_in(const VtkDocument& document, const Path& file) {
  std::vector<Part> parts;
  for (const pugi::xpath_node found :
       document.body().select_nodes(".//DataSet[@file] | Piece[@Source]")) {
    const xml_node node = found.node();
    const char* name = node.attribute("file").as_string(node.attribute("Source").value());
    Part& part =
        parts.emplace_back(Part{(file.parent_path() / name).lexically_normal(), block_of(node)});
    if (*node.attribute("timestep").value() != 0) part.time = numbers_in(node, "timestep", {0})[0];
    if (!std::isfinite(part.time.value_or(0))) throw Error("a timestep is not finite");
  }
  if (parts.empty()) throw Error("it lists no files");
  return parts;
}

// NOLINTBEGIN(misc-no-recursion): the depth is limited
void gather_parts(const Path& file, int depth, std::set<Path>& all) {
  if (depth >= deepest_nesting)
    throw Error("its lists nest more than {} deep, or in a loop", depth);
  for (const Part& part : listed_in(VtkDocument(file), file)) {
    if (part.file == file.lexically_normal()) throw Error("it lists itself");
    std::error_code absent;
    if (!all.insert(part.file).second || !std::filesystem::exists(part.file, absent)) continue;
    blaming(part.file.filename(), [&] {
      if (holds_list(part.file)) gather_parts(part.file, depth + 1, all);
    });
  }
}

Frame read_frame(const Path& file, int depth);

std::vector<FramePiece> read_listed(const std::vector<Part>& parts, int depth) {
  if (depth >= deepest_nesting)
    throw Error("its lists nest more than {} deep, or in a loop", depth);
  std::set<Path> seen;
  for (const Part& part : parts) {
    std::error_code absent;
    if (!std::filesystem::exists(part.file, absent))
      throw MissingPart("the file {}, which it lists, is missing",
                        one_line(part.file.string(), 200));
    if (!seen.insert(part.file).second)
      throw Error("it lists {} twice", one_line(part.file.string(), 200));
  }
  std::vector<FramePiece> pieces(parts.size());
  in_ranges(parts.size(), 1, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i)
      pieces[i] = {
          blaming(parts[i].file.filename(), [&] { return read_frame(parts[i].file, depth + 1); }),
          parts[i].block};
  });
  return pieces;
}

/// What a list holds itself.
Frame own_fields(const VtkDocument& document) {
  std::vector<Field> fields;
  for (const xml_node owner : {document.body(), document.body().parent()})
    std::ranges::move(document.fields(owner.child("FieldData"), Place::nowhere, 1),
                      std::back_inserter(fields));
  Strings blocks;
  for (const pugi::xpath_node block : document.body().select_nodes(".//*[@name]")) {
    if (std::string_view(block.node().name()) != "InformationKey")
      blocks.push_back(block_of(block.node()));
  }
  add_information("", "blocks", join(blocks), fields);
  add_information("", "assembly",
                  trim(document.text_of(document.body().child("DataAssembly")).view()), fields);
  return vtk_frame({}, fields);
}

Frame read_grid(const VtkDocument& document, std::optional<std::size_t> step) {
  if (!is_grid(document.type()))
    throw Error("the type '{}' is not read", one_line(document.type()));
  std::vector<FramePiece> pieces;
  for (const xml_node node : document.body().children("Piece"))
    pieces.push_back({read_piece(document, node, step)});
  if (pieces.empty()) throw Error("it has no <Piece>");
  if (pieces.size() > 1 && document.type() == "Table") throw Error("a table in pieces is not read");
  return joined(std::move(pieces));
}

Frame read_frame(const Path& file, int depth) {
  const VtkDocument document(file);
  if (!is_list(document.type())) return read_grid(document, {});
  std::vector<FramePiece> pieces = read_listed(listed_in(document, file), depth);
  pieces.push_back({own_fields(document)});
  return joined(std::move(pieces));
}
// NOLINTEND(misc-no-recursion)

std::vector<Step> steps_within(const Path& file) {
  const auto document = std::make_shared<const VtkDocument>(file);
  std::vector<Step> steps;
  for (const double time : document->times()) {
    if (!std::isfinite(time)) throw Error("a time is not finite");
    steps.push_back({time, [document, step = steps.size()] { return read_grid(*document, step); }});
  }
  if (steps.empty()) steps.push_back({{}, [document] { return read_grid(*document, {}); }});
  return steps;
}

}  // namespace

Dataset read_vtk_xml(const Path& file) {
  Dataset result{.format = "VTK",
                 .steps = {{std::nullopt, [file] { return read_frame(file, 0); }}}};
  if (!holds_list(file)) {
    if (contains(start_of_file(file), "TimeValues=")) result.steps = steps_within(file);
    return result;
  }
  std::set<Path> named;
  gather_parts(file, 0, named);
  result.parts = {named.begin(), named.end()};
  const VtkDocument document(file);
  if (document.type() != "Collection") return result;
  std::map<std::optional<double>, std::vector<Part>> by_time;
  for (const Part& part : listed_in(document, file)) by_time[part.time].push_back(part);
  result.steps.clear();
  for (const auto& step : by_time)
    result.steps.push_back(
        {step.first, [parts = step.second] { return joined(read_listed(parts, 0)); }});
  return result;
}

}  // namespace reprove::fields
