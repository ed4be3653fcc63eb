// A Grid's Topology and Geometry. XDMF gives the axes of a structured grid slowest first.
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/xdmf/xdmf_document.hpp"

namespace reprove::fields {
namespace {

struct Topology {
  std::string_view name;
  Index code;  ///< in a mixed list
  int vtk_type;
  std::size_t nodes;  ///< 0 if that varies
};

constexpr Index polyhedron_code = 16;
constexpr auto topologies =
    std::to_array<Topology>({{"polyvertex", 1, 2, 0},        {"polyline", 2, 4, 0},
                             {"polygon", 3, 7, 0},           {"triangle", 4, 5, 3},
                             {"quadrilateral", 5, 9, 4},     {"tetrahedron", 6, 10, 4},
                             {"pyramid", 7, 14, 5},          {"wedge", 8, 13, 6},
                             {"hexahedron", 9, 12, 8},       {"edge_3", 34, 21, 3},
                             {"quadrilateral_9", 35, 28, 9}, {"triangle_6", 36, 22, 6},
                             {"quadrilateral_8", 37, 23, 8}, {"tetrahedron_10", 38, 24, 10},
                             {"pyramid_13", 39, 27, 13},     {"wedge_15", 40, 26, 15},
                             {"wedge_18", 41, 32, 18},       {"hexahedron_20", 48, 25, 20},
                             {"hexahedron_24", 49, 33, 24},  {"hexahedron_27", 50, 29, 27}});

// "Tet_10" is short for "Tetrahedron_10".
const Topology& topology_named(std::string_view name) {
  const auto nodes = [](std::string_view text) {
    return text.substr(std::min(text.find('_'), text.size()));
  };
  const auto* found = std::ranges::find_if(topologies, [&](const Topology& known) {
    return name.size() > 2 && known.name.starts_with(name.substr(0, name.find('_'))) &&
           nodes(known.name) == nodes(name);
  });
  if (found == topologies.end()) throw Error("the topology '{}' is not read", one_line(name));
  return *found;
}

void add_mixed(std::span<const Index> list, Mesh& mesh) {
  const auto take_some = [&](std::size_t count) {
    if (count > list.size()) throw Error("its mixed list ends within a cell");
    return std::exchange(list, list.subspan(count)).first(count);
  };
  while (!list.empty()) {
    const Index code = take_some(1)[0];
    if (code == polyhedron_code) {
      const Index count = take_some(1)[0];
      const FaceList faces = list;
      for (Index face = 0; face < count; ++face) take_some(take_some(1)[0]);
      mesh.add_polyhedron(faces.first(faces.size() - list.size()));
      continue;
    }
    const auto* known = std::ranges::find(topologies, code, &Topology::code);
    if (known == topologies.end()) throw Error("the cell type {} is not read", code);
    mesh.add_cell(static_cast<CellType>(known->vtk_type),
                  take_some(known->nodes > 0 ? known->nodes : take_some(1)[0]));
  }
}

void add_listed_cells(const XdmfDocument& document, pugi::xml_node node, const std::string& type,
                      Mesh& mesh) {
  if (!node.attribute("Order").empty()) throw Error("an Order of its nodes is not read");
  const std::vector<pugi::xml_node> items = document.children(node, "DataItem");
  std::vector<double> in_order(items.empty() ? mesh.point_count() : 0);
  for (std::size_t i = 0; i < in_order.size(); ++i) in_order[i] = static_cast<double>(i);
  const Array list = items.empty() ? whole_numbers(in_order) : document.array(items[0]);
  const std::size_t first = count_in(node, "BaseOffset", 0);
  if (first > (type == "mixed" ? 0 : 1)) throw Error("a BaseOffset of {} is not read", first);
  const Extents stated = dimensions_in(
      node, node.attribute("NumberOfElements").empty() ? "Dimensions" : "NumberOfElements");
  if (type == "mixed") {
    add_mixed(indices_in(list), mesh);
  } else {
    const Topology& known = topology_named(type);
    const std::size_t usual = list.shape.size() > 1 ? list.width() : type == "polyline" ? 2 : 1;
    const std::size_t nodes = std::max<std::size_t>(
        known.nodes > 0 ? known.nodes : count_in(node, "NodesPerElement", usual), 1);
    mesh.add_block(reshaped(list, {count_of(list.shape) / nodes, nodes}),
                   static_cast<CellType>(known.vtk_type), static_cast<int>(first));
  }
  if (!stated.empty() && stated[0] != mesh.cell_count() && stated[0] != count_of(list.shape))
    throw Error("it lists {} cells, and says {}", mesh.cell_count(), stated[0]);
}

Lattice lattice_from(const std::string& type, const std::vector<Array>& items) {
  Lattice lattice;
  if (type.starts_with("vx")) {
    for (std::size_t k = 0; k < std::min<std::size_t>(items.size(), 3); ++k)
      lattice.axes.at(k) = items[k].values();
    return lattice;
  }
  const std::vector<double> origin = items[0].values();
  const std::vector<double> steps = items.back().values();
  if (items.size() != 2 || origin.size() != steps.size() || origin.size() > 3)
    throw Error("it needs an origin and a spacing");
  for (std::size_t k = 0; k < origin.size(); ++k) {
    lattice.origin.at(k) = origin[origin.size() - 1 - k];
    lattice.steps.at(k).at(k) = steps[origin.size() - 1 - k];
  }
  return lattice;
}

}  // namespace

Mesh xdmf_mesh(const XdmfDocument& document, pugi::xml_node grid) {
  const auto only = [&](const char* name) {
    const std::vector<pugi::xml_node> found = document.children(grid, name);
    if (found.size() != 1) throw Error("a Grid needs one {}, and has {}", name, found.size());
    return found[0];
  };
  const pugi::xml_node topology = only("Topology");
  const pugi::xml_node geometry = only("Geometry");
  const std::string cells = keyword_in(topology, {"TopologyType", "Type"}, "");
  const std::string points = keyword_in(geometry, {"GeometryType", "Type"}, "xyz");
  std::vector<Array> items;
  for (const pugi::xml_node item : document.children(geometry, "DataItem"))
    items.push_back(blaming("its Geometry", [&] { return document.array(item); }));
  if (items.empty()) throw Error("its Geometry has no DataItem");
  if (std::ranges::any_of(numbers_in(geometry, "Origin"), [](double x) { return x != 0; }))
    throw Error("a Geometry with an Origin is not read");

  const bool is_structured = cells.ends_with("mesh");
  Mesh::Sides sides{1, 1, 1};
  if (is_structured) {
    const Extents shape = dimensions_in(
        topology, topology.attribute("Dimensions").empty() ? "NumberOfElements" : "Dimensions");
    if (shape.empty() || shape.size() > 3)
      throw Error("a structured Topology needs its Dimensions");
    std::ranges::reverse_copy(shape, sides.begin());
  }
  Mesh mesh;
  if (is_structured && (points.starts_with("vx") || points.starts_with("origin_"))) {
    const Lattice lattice = lattice_from(points, items);
    for (std::size_t k = 0; k < 3 && points.starts_with("vx");
         ++k)  // writers differ in their order
      sides.at(k) = std::max<std::size_t>(lattice.axes.at(k).size(), 1);
    mesh.set_lattice(sides, lattice, items[0].element.is_single());
    return mesh;
  }
  if (is_among(points, {"x_y_z", "x_y"})) {
    mesh.set_points(items);
  } else if (is_among(points, {"xyz", "xy", "x"})) {
    mesh.set_points(reshaped(items[0], {count_of(items[0].shape) / points.size(), points.size()}));
  } else {
    throw Error("the geometry '{}' is not read", one_line(points));
  }
  blaming("its Topology", [&] {
    is_structured ? mesh.set_grid(sides) : add_listed_cells(document, topology, cells, mesh);
  });
  return mesh;
}

}  // namespace reprove::fields
