// XDMF 2 and 3: grids, their collections in space and time, and the attributes on them.
#include <cmath>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/formats.hpp"
#include "reprove/harness/formats/vtk/vtk_arrays.hpp"
#include "reprove/harness/formats/xdmf/xdmf_document.hpp"

namespace reprove::fields {
namespace {

/// A uniform Grid, or a collection, which may have attributes too.
struct Leaf {
  pugi::xml_node grid;
  std::size_t top = 0;  ///< which of the file's topmost grids it lies in
  std::string block;
  std::optional<double> time;
  std::string mesh;  ///< its identity; empty if it has none
};
using Leaves = std::vector<Leaf>;

class XdmfFile {
 public:
  explicit XdmfFile(const Path& file) : document(file) {
    std::size_t top = 0;
    for (const pugi::xml_node domain : document.children(document.root(), "Domain")) {
      for (const pugi::xml_node grid : document.children(domain, "Grid")) gather({grid, top++}, 0);
      steps[std::nullopt].push_back({domain});
    }
    if (top == 0) throw Error("it has no Grid");
    Leaves timeless = std::move(steps.extract(std::nullopt).mapped());
    std::erase_if(timeless, [&](const Leaf& leaf) { return only_lends_its_mesh(leaf); });
    Leaves& first = steps.empty() ? steps[std::nullopt] : steps.begin()->second;
    first.insert(first.end(), timeless.begin(), timeless.end());
  }

  /// The mesh with the most cells is the frame's, and fields on any other bring their own.
  [[nodiscard]] Frame frame(const Leaves& leaves) const {
    std::map<std::size_t, Leaves> by_top;
    for (const Leaf& leaf : leaves) by_top[leaf.top].push_back(leaf);
    Frame all;
    std::map<std::size_t, Frame> frames;
    for (const auto& [top, own] : by_top) {
      const auto& mesh = (frames[top] = joined_grids(own)).mesh;
      if (mesh && (!all.mesh || mesh->cell_count() > all.mesh->cell_count())) all.mesh = mesh;
    }
    for (auto& [top, one] : frames) {
      if (one.mesh != all.mesh && one.mesh && one.fields.empty())
        one.add({by_top[top][0].grid.attribute("Name").as_string("grid"),
                 repeated({1}, {one.mesh->point_count()}), Place::points});
      for (Field& field : one.fields) {
        if (one.mesh != all.mesh && field.place != Place::nowhere) field.mesh = one.mesh;
        all.add(std::move(field));
      }
    }
    return all;
  }

  XdmfDocument document;
  std::map<std::optional<double>, Leaves> steps;

 private:
  [[nodiscard]] std::vector<double> times_in(pugi::xml_node grid) const {
    const std::vector<pugi::xml_node> found = document.children(grid, "Time");
    if (found.empty()) return {};
    const std::vector<pugi::xml_node> items = document.children(found[0], "DataItem");
    std::vector<double> times =
        items.empty() ? numbers_in(found[0], "Value") : document.array(items[0]).values();
    if (keyword_in(found[0], {"TimeType", "Type"}, "") == "hyperslab" && times.size() == 3) {
      const double start = times[0];
      const double step = times[1];
      times.resize(
          std::min(as_count(times[2], "a count of times"), document.children(grid, "Grid").size()));
      for (std::size_t i = 0; i < times.size(); ++i)
        times[i] = start + static_cast<double>(i) * step;
    }
    if (!std::ranges::all_of(times, [](double time) { return std::isfinite(time); }))
      throw Error("a time is not finite");
    return times;
  }

  // NOLINTNEXTLINE(misc-no-recursion): the depth is limited
  void gather(Leaf leaf, int depth) {
    if (depth > 16 || ++count_ > 10'000'000) throw Error("its grids nest too deep, or in a loop");
    const std::string type = keyword_in(leaf.grid, {"GridType"}, "uniform");
    if (type == "subset") throw Error("a Grid of the type Subset is not read");
    const std::string collection = keyword_in(leaf.grid, {"CollectionType"}, "spatial");
    const bool is_series = collection == "temporal";
    const std::vector<double> times = times_in(leaf.grid);
    if (!is_series && !times.empty()) leaf.time = times[0];
    const std::vector<pugi::xml_node> inner = document.children(leaf.grid, "Grid");
    for (std::size_t i = 0; i < inner.size(); ++i) {
      Leaf own{inner[i], leaf.top, leaf.block, leaf.time};
      if (is_series) own.time = i < times.size() ? times[i] : static_cast<double>(i);
      if (type == "tree" || collection == "none")
        own.block +=
            (own.block.empty() ? "" : "/") + std::string(inner[i].attribute("Name").value());
      gather(own, depth + 1);
    }
    for (const char* name : {"Topology", "Geometry"}) {
      for (const pugi::xml_node node : document.children(leaf.grid, name))
        leaf.mesh += inner.empty() ? identity(node) : "";
    }
    if (!document.children(leaf.grid, "Attribute").empty()) meshes_in_use_.insert(leaf.mesh);
    steps[leaf.time].push_back(leaf);
  }

  const std::string& identity(pugi::xml_node node) {
    std::string& known = identities_[node];
    if (known.empty()) known = document.identity(node);
    return known;
  }

  [[nodiscard]] bool only_lends_its_mesh(const Leaf& leaf) const {
    return !leaf.mesh.empty() && meshes_in_use_.contains(leaf.mesh) &&
           std::ranges::all_of(document.children(leaf.grid), [](pugi::xml_node child) {
             return is_among(child.name(), {"Topology", "Geometry"});
           });
  }

  // FEniCS's checkpoints: each cell's degrees of freedom, their values, and where each cell's
  // start.
  [[nodiscard]] Array by_cell(const std::vector<pugi::xml_node>& items) const {
    if (items.size() < 3) throw Error("it needs three DataItems");
    const std::vector<double> values = document.array(items[1]).values();
    std::vector<double> gathered;
    for (const Index i : indices_in(document.array(items[0]))) {
      if (i >= values.size()) throw Error("it lacks value {}", i);
      gathered.push_back(values[i]);
    }
    return array_of(gathered, {gathered.size()});
  }

  [[nodiscard]] Field attribute(pugi::xml_node node, const Mesh* mesh) const {
    const std::vector<pugi::xml_node> items = document.children(node, "DataItem");
    const bool is_function = keyword_in(node, {"ItemType"}, "") == "finiteelementfunction";
    if (!is_function && items.size() != 1) throw Error("it needs one DataItem");
    Field field = is_function ? Field{.content = by_cell(items)} : document.item(items[0]);
    const std::string centre = is_function ? "cell" : keyword_in(node, {"Center"}, "node");
    if (mesh != nullptr && is_among(centre, {"node", "cell"}))
      field.place = centre == "node" ? Place::points : Place::cells;
    field.follows_numbering = field.place == Place::nowhere && centre != "grid";
    if (auto* array = std::get_if<Array>(&field.content);
        array != nullptr && field.place != Place::nowhere) {
      const std::size_t rows = rows_at(field.place, *mesh);
      *array = reshaped(*array, vtk_shape(rows, rows == 0 ? array->width()
                                                          : std::max<std::size_t>(
                                                                count_of(array->shape) / rows, 1)));
    }
    return field;
  }

  /// A set is a mark on its points or cells, with whatever it has for each of them.
  void add_set(pugi::xml_node node, const Mesh* mesh, std::vector<Field>& fields) const {
    const std::string name = node.attribute("Name").as_string("set");
    const std::string type = keyword_in(node, {"SetType", "Type"}, "");
    const std::vector<pugi::xml_node> items = document.children(node, "DataItem");
    if (mesh != nullptr && items.size() == 1 && is_among(type, {"node", "cell"})) {
      const Place place = type == "node" ? Place::points : Place::cells;
      std::vector<double> marks(rows_at(place, *mesh));
      for (const Index member : indices_in(document.array(items[0]))) {
        if (member >= marks.size()) throw Error("it has a member that the mesh lacks");
        ++marks[member];
      }
      fields.push_back({name, whole_numbers(marks), place, true});
      if (document.children(node, "Attribute").empty()) return;
    }
    for (const pugi::xml_node item : items)
      fields.push_back(
          {.name = name + "/members", .content = document.array(item), .follows_numbering = true});
    for (const pugi::xml_node own : document.children(node, "Attribute"))
      fields.emplace_back(attribute(own, nullptr)).name =
          name + "/" + own.attribute("Name").value();
  }

  void add_notes(pugi::xml_node node, const std::string& owner, std::vector<Field>& fields) const {
    const auto add = [&](const std::string& key, const std::string& text) {
      fields.push_back({.name = owner + "@" + key, .content = Strings{text}, .is_attribute = true});
    };
    if (*node.attribute("Units").value() != 0) add("Units", node.attribute("Units").value());
    if (const std::string family = node.attribute("ElementFamily").value(); !family.empty())
      add("element", family + node.attribute("ElementDegree").value());
    for (const pugi::xml_node note : document.children(node, "Information")) {
      const std::string key = note.attribute("Name").as_string("information");
      add(key, note.attribute("Value").value() + std::string(trim(note.child_value())));
      for (const pugi::xml_node item : document.children(note, "DataItem"))
        fields.emplace_back(document.item(item)).name = key;
    }
  }

  void add_fields(pugi::xml_node grid, const Mesh* mesh, std::vector<Field>& fields) const {
    add_notes(grid, "", fields);
    for (const pugi::xml_node node : document.children(grid)) {
      const std::string name = node.attribute("Name").as_string("unnamed");
      blaming(fmt::format("{} '{}'", node.name(), one_line(name)), [&] {
        if (std::string_view(node.name()) == "Set") add_set(node, mesh, fields);
        if (std::string_view(node.name()) != "Attribute") return;
        fields.emplace_back(attribute(node, mesh)).name = name;
        add_notes(node, name, fields);
      });
    }
  }

  [[nodiscard]] Frame joined_grids(const Leaves& leaves) const {
    std::map<std::pair<std::string, std::string>, std::size_t> places;  // by block and mesh
    std::vector<std::pair<std::shared_ptr<const Mesh>, std::vector<Field>>> grids;
    std::vector<FramePiece> pieces;
    for (const Leaf& leaf : leaves) {
      const auto [entry, is_new] = places.try_emplace({leaf.block, leaf.mesh}, grids.size());
      if (is_new) {
        grids.emplace_back(mesh_of(leaf, grids.size()), 0);
        pieces.push_back({{}, leaf.block});
      }
      auto& [mesh, fields] = grids[entry->second];
      add_fields(leaf.grid, mesh.get(), fields);
    }
    for (std::size_t i = 0; i < grids.size(); ++i) {
      auto& [mesh, fields] = grids[i];
      if (mesh && std::ranges::count(fields, "vtkGhostType", &Field::name) > 0) {
        pieces[i].frame = vtk_frame(*mesh, std::move(fields));
        continue;
      }
      pieces[i].frame.mesh = mesh;
      for (Field& field : fields) pieces[i].frame.add(std::move(field));
    }
    return join_(std::move(pieces));
  }

  [[nodiscard]] std::shared_ptr<const Mesh> mesh_of(const Leaf& leaf, std::size_t piece) const {
    if (leaf.mesh.empty()) return nullptr;
    return meshes_.get(fmt::format("{} {}", leaf.top, piece), leaf.mesh,
                       [&] { return xdmf_mesh(document, leaf.grid); });
  }

  std::size_t count_ = 0;
  std::map<pugi::xml_node, std::string> identities_;
  std::set<std::string> meshes_in_use_;
  Latest<Mesh> meshes_;
  Joiner join_;
};

}  // namespace

Dataset read_xdmf(const Path& file) {
  const auto xdmf = std::make_shared<const XdmfFile>(file);
  Dataset result{.format = "XDMF", .parts = xdmf->document.parts()};
  result.takes_all_of = [xdmf](const Path& part) { return xdmf->document.takes_all_of(part); };
  for (const auto& step : xdmf->steps)
    result.steps.push_back({step.first, [xdmf, &step] { return xdmf->frame(step.second); }});
  return result;
}

}  // namespace reprove::fields
