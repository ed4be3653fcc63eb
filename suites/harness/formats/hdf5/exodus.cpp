// Exodus II, from the variables of its NetCDF file. Their names are those of its specification.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/formats.hpp"

namespace reprove::fields {
namespace {

CellType cell_type(const std::string& name, std::size_t nodes, std::size_t dimensions) {
  // VTK's number for each family and count of nodes.
  static const std::map<std::pair<std::string, std::size_t>, int> known{
      {{"bar", 2}, 3},   {{"bar", 3}, 21},  {{"tri", 3}, 5},   {{"tri", 6}, 22}, {{"tri", 7}, 34},
      {{"qua", 4}, 9},   {{"qua", 8}, 23},  {{"qua", 9}, 28},  {{"tet", 4}, 10}, {{"tet", 10}, 24},
      {{"hex", 8}, 12},  {{"hex", 20}, 25}, {{"hex", 27}, 29}, {{"wed", 6}, 13}, {{"wed", 15}, 26},
      {{"wed", 18}, 32}, {{"pyr", 5}, 14},  {{"pyr", 13}, 27}};
  std::string family = lower_case(name.substr(0, 3));
  if (is_among(family, {"bea", "tru", "edg", "rod"})) family = "bar";
  if (family == "she")
    family = dimensions == 2 && nodes < 4 ? "bar" : nodes % 3 == 0 && nodes < 9 ? "tri" : "qua";
  const auto found = known.find({family, nodes});
  return found != known.end() ? static_cast<CellType>(found->second) : CellType::vertices;
}

class Database {
 public:
  explicit Database(const Frame& variables) : variables_(variables) {
    const auto mesh = std::make_shared<Mesh>();
    fixed_.mesh = mesh;
    read_points(*mesh);
    read_blocks(*mesh);
    read_sets("node", "ns", Place::points);
    read_sets("side", "ss", Place::cells);
    read_attributes();
    name_results();
    for (const Field& field : variables.fields) {
      if (!used_.contains(field.name) && !is_bookkeeping(field.name)) add_other(field);
    }
  }

  [[nodiscard]] std::vector<double> times() const { return times_; }

  /// What does not change is given only with the first step.
  [[nodiscard]] Frame frame(std::size_t step) const {
    Frame result;
    result.mesh = fixed_.mesh;
    if (step == 0) result = fixed_;
    for (std::size_t i = 0; i < results_.size() && !times_.empty(); ++i)
      result.add(results_[i](step));
    return result;
  }

 private:
  static bool is_bookkeeping(const std::string& name) {
    return is_among(name, {"@api_version", "@version", "@floating_point_word_size", "@file_size",
                           "@maximum_name_length", "@int64_status", "@last_written_time",
                           "elem_var_tab", "coor_names", "eb_status", "ns_status", "ss_status"}) ||
           name.ends_with("_prop1@name");
  }

  std::optional<Array> array(const std::string& name) {
    const Field* field = variables_.find(name);
    if (field == nullptr || field->array() == nullptr) return std::nullopt;
    used_.insert(name);
    return *field->array();
  }

  std::vector<double> values(const std::string& name) {
    const auto found = array(name);
    return found ? found->values() : std::vector<double>{};
  }

  Strings texts(const std::string& name) {
    const Field* field = variables_.find(name);
    used_.insert(name);
    const auto* found = field != nullptr ? std::get_if<Strings>(&field->content) : nullptr;
    return found != nullptr ? *found : Strings{};
  }

  void read_points(Mesh& mesh) {
    std::vector<Array> axes;
    for (const char* name : {"coordx", "coordy", "coordz"}) {
      if (const auto axis = array(name)) axes.push_back(*axis);
    }
    if (const auto all = array("coord"); all && all->shape.size() == 2 && all->shape[0] <= 3) {
      for (std::size_t k = 0; k < all->shape[0]; ++k) axes.push_back(slice(*all, k));
    }
    dimensions_ = axes.size();
    mesh.set_points(axes);
  }

  void read_blocks(Mesh& mesh) {
    const std::vector<double> ids = values("eb_prop1");
    std::vector<double> id_of_cell;
    for (std::size_t block = 1; block <= ids.size() || array(fmt::format("connect{}", block));
         ++block) {
      const std::string name = fmt::format("connect{}", block);
      const auto corners = array(name);
      if (corners && corners->shape.size() != 2)
        throw Error("{}: blocks of polyhedra are not read", name);
      const std::size_t count = block_sizes_.emplace_back(corners ? corners->shape[0] : 0);
      if (count == 0) continue;
      mesh.add_block(
          *corners, cell_type(join(texts(name + "@elem_type")), corners->shape[1], dimensions_), 1);
      id_of_cell.resize(mesh.cell_count(), block <= ids.size() ? ids[block - 1] : 0);
    }
    add_label("block id", id_of_cell, Place::cells);
  }

  void add_label(const std::string& name, const std::vector<double>& values, Place place) {
    fixed_.add(
        {.name = name, .content = whole_numbers(values), .place = place, .is_attribute = true});
  }

  // A set lists numbers, which another numbering changes. As a mark on the mesh it is the same.
  void read_sets(const std::string& noun, const std::string& kind, Place place) {
    const std::vector<double> ids = values(kind + "_prop1");
    const bool are_nodes = place == Place::points;
    for (std::size_t set = 1; set <= ids.size(); ++set) {
      const std::string name = fmt::format("{} set {}", noun, ids[set - 1]);
      const std::vector<double> members =
          values(fmt::format("{}_{}{}", are_nodes ? "node" : "elem", kind, set));
      const std::vector<double> sides =
          are_nodes ? std::vector(members.size(), 1.0) : values(fmt::format("side_ss{}", set));
      std::vector<double> marks(rows_at(place, *fixed_.mesh));
      for (std::size_t i = 0; i < members.size(); ++i) {
        if (!(members[i] >= 1 && members[i] <= static_cast<double>(marks.size())) ||
            i >= sides.size())
          throw Error("{} has a member that the mesh lacks", name);
        marks[static_cast<std::size_t>(members[i]) - 1] +=
            std::exp2(std::clamp(sides[i], 1.0, 20.0) - 1);
      }
      add_label(name, marks, place);
    }
  }

  // Thicknesses and the like, which each block has its own number of.
  void read_attributes() {
    for (std::size_t block = 0; block < block_sizes_.size(); ++block) {
      const auto own = array(fmt::format("attrib{}", block + 1));
      if (!own) continue;
      if (own->shape.size() != 2 || own->shape[0] != block_sizes_[block])
        throw Error("attrib{} does not fit its block", block + 1);
      const std::size_t before = std::reduce(
          block_sizes_.begin(), block_sizes_.begin() + static_cast<std::ptrdiff_t>(block));
      const std::size_t after = fixed_.mesh->cell_count() - before - own->shape[0];
      fixed_.add({.name = fmt::format("attrib{}", block + 1),
                  .content = stacked(
                      {{std::nullopt, before}, {own, own->shape[0]}, {std::nullopt, after}}),
                  .place = Place::cells,
                  .is_attribute = true});
    }
  }

  void name_results() {
    times_ = values("time_whole");
    if (!std::ranges::all_of(times_, [](double time) { return std::isfinite(time); }))
      throw Error("a step has no time, so the file may be unfinished");
    add_results("name_glo_var", Place::nowhere,
                [&](std::size_t i) { return from_all("vals_glo_var", i); });
    add_results("name_nod_var", Place::points, [&](std::size_t i) -> AtStep {
      const auto own = array(fmt::format("vals_nod_var{}", i + 1));
      return own ? std::bind_front(slice, *own) : from_all("vals_nod_var", i);
    });
    add_results("name_elem_var", Place::cells, [&](std::size_t i) { return on_blocks(i); });
    const Strings names = texts("name_nset_var");
    for (std::size_t set = 1; set <= values("ns_prop1").size(); ++set) {
      for (std::size_t i = 0; i < names.size(); ++i)
        add_on_set(std::string(trim(names[i])), i + 1, set);
    }
  }

  using AtStep = std::function<Array(std::size_t step)>;

  void add_results(const std::string& list, Place place,
                   const std::function<AtStep(std::size_t)>& find) {
    const Strings names = texts(list);
    for (std::size_t i = 0; i < names.size(); ++i) {
      results_.emplace_back(
          [name = std::string(trim(names[i])), place, at = find(i)](std::size_t step) {
            return Field{name, at(step), place};
          });
    }
  }

  void add_on_set(const std::string& name, std::size_t variable, std::size_t set) {
    const auto own = array(fmt::format("vals_nset_var{}ns{}", variable, set));
    if (!own) return;
    results_.emplace_back(
        [own, nodes = values(fmt::format("node_ns{}", set)), count = fixed_.mesh->point_count(),
         name =
             fmt::format("node set {}/{}", values("ns_prop1")[set - 1], name)](std::size_t step) {
          const std::vector<double> given = slice(*own, step).values();
          if (given.size() != nodes.size()) throw Error("{} does not fit its set", name);
          std::vector<double> all(count, no_value());
          for (std::size_t i = 0; i < nodes.size(); ++i)
            all[static_cast<std::size_t>(nodes[i]) - 1] = given[i];
          return Field{name, array_of(all, {count}), Place::points};
        });
  }

  AtStep from_all(const std::string& name, std::size_t i) {
    return [name, i, all = array(name)](std::size_t step) {
      if (!all) throw Error("it names results, and has no {}", name);
      return slice(slice(*all, step), i);
    };
  }

  AtStep on_blocks(std::size_t i) {
    std::vector<std::pair<std::optional<Array>, std::size_t>> blocks;
    for (const std::size_t size : block_sizes_) {
      const std::string name = fmt::format("vals_elem_var{}eb{}", i + 1, blocks.size() + 1);
      const auto& own = blocks.emplace_back(array(name), size).first;
      if (own && own->shape != Extents{times_.size(), size})
        throw Error("{} does not fit its block", name);
    }
    return [blocks](std::size_t step) {
      auto now = blocks;
      for (auto& [own, size] : now) own = own ? std::optional(slice(*own, step)) : std::nullopt;
      return stacked(now);
    };
  }

  // Maps of numbers, factors, results on sides and edges, names and records.
  void add_other(Field field) {
    field.follows_numbering = field.array() != nullptr && !field.is_attribute;
    field.is_attribute = !field.name.starts_with("vals_");
    if (field.name.ends_with("_map"))
      field.content = Unread{.what = "numbers that only label the mesh", .is_form = true};
    fixed_.add(std::move(field));
  }

  const Frame& variables_;  ///< only while it is being built
  std::set<std::string> used_;
  std::size_t dimensions_ = 0;
  Extents block_sizes_;
  std::vector<double> times_;
  Frame fixed_;
  std::vector<std::function<Field(std::size_t step)>> results_;
};

}  // namespace

std::optional<Dataset> as_exodus(const Frame& variables) {
  const auto has = [&](const char* name) { return variables.find(name) != nullptr; };
  if (!(has("coordx") || has("coord")) || !(has("connect1") || has("eb_prop1")))
    return std::nullopt;
  const auto database = std::make_shared<const Database>(variables);
  Dataset file{.format = "Exodus"};
  for (const double time : database->times())
    file.steps.push_back(
        {time, [database, step = file.steps.size()] { return database->frame(step); }});
  if (file.steps.empty())
    file.steps.push_back({std::nullopt, [database] { return database->frame(0); }});
  return file;
}

}  // namespace reprove::fields
