#include <numeric>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/fields/lists.hpp"
#include "reprove/harness/formats/exodus/elements.hpp"
#include "reprove/harness/formats/exodus/exodus.hpp"

namespace reprove::fields {
namespace {

class MeshReader {
 public:
  MeshReader(Variables& variables, ExodusMesh& result) : variables_(variables), result_(result) {}

  void read() {
    result_.mesh = mesh_;
    read_points();
    read_blocks();
    for_each_id("ns", "node set", [&](auto&&... set) { read_node_set(set...); });
    for_each_id("ss", "side set", [&](auto&&... set) { read_side_set(set...); });
    for_each_id("els", "element set", [&](auto&&... set) { read_element_set(set...); });
    for_each_id("ed", "edge block", [&](const std::string& name, std::size_t number) {
      read_lesser_block({name, "eb", number}, fmt::format("ebconn{}", number));
    });
    for_each_id("fa", "face block", [&](const std::string& name, std::size_t number) {
      read_lesser_block({name, "fb", number}, fmt::format("fbconn{}", number));
    });
  }

 private:
  void for_each_id(const std::string& kind, const std::string& noun,
                   const std::function<void(const std::string&, std::size_t)>& read) {
    const std::vector<double> ids = variables_.values(kind + "_prop1");
    const Strings names = variables_.texts(kind + "_names");
    for (std::size_t i = 0; i < ids.size(); ++i) {
      const std::string name = fmt::format("{} {}", noun, ids[i]);
      if (i < names.size() && !names[i].empty())
        result_.marks.push_back(
            {.name = name + "@name", .content = Strings{names[i]}, .is_attribute = true});
      blaming(name, [&] { read(name, i + 1); });
    }
  }

  void read_points() {
    std::vector<Array> axes;
    for (const char* name : {"coordx", "coordy", "coordz"}) {
      if (const auto axis = variables_.array(name)) axes.push_back(*axis);
    }
    if (const auto all = variables_.array("coord");
        all && all->shape.size() == 2 && all->shape[0] <= 3) {
      for (std::size_t k = 0; k < all->shape[0]; ++k) axes.push_back(slice(*all, k));
    }
    dimensions_ = axes.size();
    if (!axes.empty()) mesh_->set_points(axes);  // a rank may have nothing
  }

  /// Lists of equal length, or of the lengths in another variable.
  Lists lists(const std::string& name, const std::string& lengths) {
    const Array entries = variables_.required(name);
    Buffer<Index> ends =
        variables_.has(lengths)
            ? indices_in(variables_.required(lengths))
            : Buffer<Index>(entries.shape.empty() ? 0 : entries.shape[0], entries.width());
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    variables_.use(lengths + "@entity_type1");
    variables_.use(lengths + "@entity_type2");
    return {indices_in(entries, 1), std::move(ends)};
  }

  /// Those of all face blocks, which polyhedra count through.
  const Lists& faces() {
    if (faces_) return *faces_;
    Buffer<Index> corners;
    Buffer<Index> ends;
    for (std::size_t block = 1; variables_.has(fmt::format("fbconn{}", block)); ++block) {
      const Lists own = lists(fmt::format("fbconn{}", block), fmt::format("fbepecnt{}", block));
      for (std::size_t i = 0; i < own.size(); ++i) {
        corners.insert(corners.end(), own[i].begin(), own[i].end());
        ends.push_back(static_cast<Index>(corners.size()));
      }
    }
    return faces_.emplace(std::move(corners), std::move(ends));
  }

  void read_block(std::size_t block) {
    const std::string by_nodes = fmt::format("connect{}", block);
    const std::string name = variables_.has(by_nodes) ? by_nodes : fmt::format("facconn{}", block);
    if (!variables_.has(name)) return;
    const std::string type = lower_case(join(variables_.texts(name + "@elem_type")));
    const Array corners = variables_.required(name);
    if (name == by_nodes && corners.shape.size() == 2) {
      mesh_->add_block(corners, exodus_cell_type(type, corners.shape[1], dimensions_), 1);
    } else {
      const Lists cells = lists(name, fmt::format("ebepecnt{}", block));
      for (std::size_t i = 0; i < cells.size(); ++i)
        name == by_nodes ? mesh_->add_cell(CellType::polygon, cells[i])
                         : mesh_->add_polyhedron(faces().gather(cells[i]));
    }
    is_shell_.resize(mesh_->cell_count(),
                     dimensions_ == 3 && (contains(type, "shell") || type.starts_with("tri")));
  }

  void read_blocks() {
    const std::vector<double> ids = variables_.values("eb_prop1");
    for_each_id("eb", "block", [](const std::string& /*name*/, std::size_t /*number*/) {});
    std::vector<double> id_of_cell;
    for (std::size_t block = 1;
         block <= ids.size() || variables_.has(fmt::format("connect{}", block)); ++block) {
      blaming(fmt::format("block {}", block), [&] { read_block(block); });
      result_.block_sizes.push_back(mesh_->cell_count() - id_of_cell.size());
      id_of_cell.resize(mesh_->cell_count(), block <= ids.size() ? ids[block - 1] : 0);
    }
    result_.marks.push_back({"block id", whole_numbers(id_of_cell), Place::cells, true});
  }

  Buffer<Index> members(const std::string& name, std::size_t count) {
    const auto listed = variables_.array(name);
    Buffer<Index> all = listed ? indices_in(*listed, 1) : Buffer<Index>();
    if (!all.empty() && std::ranges::max(all) >= count)
      throw Error("it has a member that the mesh lacks");
    return all;
  }

  // A set lists numbers, which another numbering changes. As a mark on the mesh it is the same.
  void add_mark(const std::string& name, const Buffer<Index>& members, Place place) {
    std::vector<double> marks(rows_at(place, *mesh_));
    for (const Index member : members) ++marks[member];
    result_.marks.push_back({name, whole_numbers(marks), place, true});
  }

  void add_cloud(ExodusMesh::Part part, const std::vector<double>& coordinates) {
    const auto cloud = std::make_shared<Mesh>();
    cloud->set_points(array_of(coordinates, {coordinates.size() / 3, 3}));
    part.mesh = cloud;
    if (!coordinates.empty()) result_.parts.push_back(std::move(part));
  }

  void read_node_set(const std::string& name, std::size_t number) {
    add_mark(name, members(fmt::format("node_ns{}", number), mesh_->point_count()), Place::points);
    result_.parts.push_back({name, "ns", number});
  }

  void read_element_set(const std::string& name, std::size_t number) {
    add_mark(name, members(fmt::format("elem_els{}", number), mesh_->cell_count()), Place::cells);
    result_.parts.push_back({name, "els", number, nullptr, Place::cells});
  }

  void read_side_set(const std::string& name, std::size_t number) {
    const Buffer<Index> cells = members(fmt::format("elem_ss{}", number), mesh_->cell_count());
    const Buffer<Index> sides = members(fmt::format("side_ss{}", number), 1000);
    if (sides.size() != cells.size()) throw Error("its elements and sides differ in number");
    std::vector<double> coordinates;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      std::ranges::copy(point_at_side(*mesh_, cells[i], sides[i] + 1, is_shell_[cells[i]]),
                        std::back_inserter(coordinates));
    }
    add_cloud({name, "ss", number}, coordinates);
    if (!cells.empty())
      result_.marks.push_back({.name = name,
                               .content = repeated({1}, {cells.size()}),
                               .place = Place::points,
                               .is_attribute = true,
                               .mesh = result_.parts.back().mesh});
  }

  void read_lesser_block(ExodusMesh::Part part, const std::string& list) {
    if (!variables_.has(list)) return;
    variables_.use(list + "@elem_type");
    const Lists cells = lists(list, fmt::format("{}epecnt{}", part.kind, part.number));
    std::vector<std::span<const Index>> all;
    for (std::size_t i = 0; i < cells.size(); ++i) all.push_back(cells[i]);
    part.mesh = std::make_shared<const Mesh>(
        part_of(*mesh_, part.kind == "eb" ? CellType::polyline : CellType::polygon, all));
    part.place = Place::cells;
    result_.marks.push_back({.name = part.name,
                             .content = repeated({1}, {cells.size()}),
                             .place = Place::cells,
                             .is_attribute = true,
                             .mesh = part.mesh});
    result_.parts.push_back(std::move(part));
  }

  Variables& variables_;
  ExodusMesh& result_;
  std::shared_ptr<Mesh> mesh_ = std::make_shared<Mesh>();
  std::size_t dimensions_ = 0;
  std::optional<Lists> faces_;
  std::vector<bool> is_shell_;  ///< for each cell
};

}  // namespace

ExodusMesh::ExodusMesh(Variables& variables) { MeshReader(variables, *this).read(); }

}  // namespace reprove::fields
