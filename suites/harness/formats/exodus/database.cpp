// The results in one file.
#include <re2/re2.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/exodus/exodus.hpp"

namespace reprove::fields {
namespace {

// Of the library, and of how Nemesis shares the mesh among ranks.
bool is_bookkeeping(const std::string& name) {
  static const RE2 names(
      "@(api_version|version|floating_point_word_size|file_size|maximum_name_length|int64_status|"
      "last_written_time|processor_info|nemesis_.*)|coor_names|[a-z]+_var_tab|name_(nset|sset|"
      "elset|edge|face)_var|[a-z]+_prop1@name|"
      "(eb|ed|fa|ns|ss|es|fs|els)_status|nem_ftype|(el_blk|ns|ss)_[a-z_]+_global|[ne]_comm_[a-z_]+|"
      "(int|bor|ext)_[ne]_stat|(node|elem)_map([ibe]|_[a-z]+_idx)");
  return RE2::FullMatch(name, names);
}

bool labels_the_mesh(const std::string& name) {
  static const RE2 names(
      "(node|elem|edge|face)_(num_)?map[0-9]*|(n|e|ed|fa)m_prop1|[a-z]+map_names");
  return RE2::FullMatch(name, names);
}

// Some programs give the file's own name as its title.
bool is_file_name(const std::string& title) {
  return !contains(title, " ") && (title.ends_with(".e") || title.ends_with(".exo") ||
                                   contains(title, ".e.") || contains(title, ".e-s"));
}

class Database {
 public:
  explicit Database(Variables& variables) : variables_(variables), layout_(variables) {
    fixed_.mesh = layout_.mesh;
    for (const Field& mark : layout_.marks) fixed_.add(mark);
    read_attributes();
    name_results();
    for (const ExodusMesh::Part& part : layout_.parts) blaming(part.name, [&] { read_part(part); });
    for (Field& field : variables.unused()) {
      if (!is_bookkeeping(field.name)) add_other(std::move(field));
    }
  }

  [[nodiscard]] const std::vector<double>& times() const { return times_; }

  /// What does not change is given only with the first step.
  [[nodiscard]] Frame frame(std::size_t step) const {
    Frame result;
    result.mesh = fixed_.mesh;
    if (step == 0) result = fixed_;
    for (std::size_t i = 0; i < results_.size() && !times_.empty(); ++i) {
      Field field = results_[i].first;
      field.content = blaming(field.label(), [&] { return results_[i].second(step); });
      result.add(std::move(field));
    }
    return result;
  }

 private:
  using AtStep = std::function<Array(std::size_t step)>;

  // Thicknesses and the like, which each block has its own number of.
  void read_attributes() {
    std::size_t before = 0;
    for (std::size_t block = 0; block < layout_.block_sizes.size();
         before += layout_.block_sizes[block++]) {
      const std::string name = fmt::format("attrib{}", block + 1);
      const auto own = variables_.array(name);
      if (!own) continue;
      if (own->shape.size() != 2 || own->shape[0] != layout_.block_sizes[block])
        throw Error("{} does not fit its block", name);
      const std::size_t after = fixed_.mesh->cell_count() - before - own->shape[0];
      const Array all = stacked({repeated({no_value()}, {before, own->shape[1]}), *own,
                                 repeated({no_value()}, {after, own->shape[1]})});
      fixed_.add({name, all, Place::cells, true});
    }
  }

  void name_results() {
    times_ = variables_.values("time_whole");
    if (!std::ranges::all_of(times_, [](double time) { return std::isfinite(time); }))
      throw Error("a step has no time, so the file may be unfinished");
    add_results("name_glo_var", {}, [&](std::size_t i) { return from_all("vals_glo_var", i); });
    add_results("name_nod_var", {.place = Place::points}, [&](std::size_t i) -> AtStep {
      if (fixed_.mesh->point_count() == 0) return {};
      const auto own = variables_.array(fmt::format("vals_nod_var{}", i + 1));
      return own ? std::bind_front(slice, *own) : from_all("vals_nod_var", i);
    });
    add_results("name_elem_var", {.place = Place::cells},
                [&](std::size_t i) { return on_blocks(i); });
  }

  /// Each is like `model`, whose name is a prefix. `find` gives nothing for one that is not there.
  void add_results(const std::string& list, const Field& model,
                   const std::function<AtStep(std::size_t)>& find) {
    const Strings names = variables_.texts(list);
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (AtStep at = find(i)) results_.emplace_back(model, std::move(at)).first.name += names[i];
    }
  }

  AtStep from_all(const std::string& name, std::size_t i) {
    return [name, i, all = variables_.array(name)](std::size_t step) {
      if (!all) throw Error("it names results, and has no {}", name);
      return slice(slice(*all, step), i);
    };
  }

  AtStep on_blocks(std::size_t i) {
    std::vector<Array> blocks;
    bool is_anywhere = false;
    for (const std::size_t size : layout_.block_sizes) {
      const std::string name = fmt::format("vals_elem_var{}eb{}", i + 1, blocks.size() + 1);
      const Extents shape{times_.size(), size};
      is_anywhere = is_anywhere || variables_.has(name);
      if (blocks.emplace_back(variables_.array(name).value_or(repeated({no_value()}, shape)))
              .shape != shape)
        throw Error("{} does not fit its block", name);
    }
    if (!is_anywhere) return {};
    return [blocks](std::size_t step) {
      std::vector<Array> now = blocks;
      for (Array& own : now) own = slice(own, step);
      return stacked(std::move(now));
    };
  }

  /// From a row for each member of a part to one for each point or cell of the mesh that it is on.
  std::function<Array(const Array&)> spreading(const ExodusMesh::Part& part) {
    if (part.mesh) return std::identity();
    const auto listed = variables_.array(
        fmt::format("{}_{}{}", part.kind == "ns" ? "node" : "elem", part.kind, part.number));
    return [members = listed ? indices_in(*listed, 1) : Buffer<Index>(),
            count = rows_at(part.place, *fixed_.mesh)](const Array& own) {
      const std::vector<double> given = reshaped(own, {members.size()}).values();
      std::vector<double> all(count, no_value());
      for (std::size_t i = 0; i < members.size(); ++i) {
        double& value = all[members[i]];
        if (!is_no_value(value) && value != given[i]) throw Error("a member has two values");
        value = given[i];
      }
      return array_of(all, {count});
    };
  }

  void read_part(const ExodusMesh::Part& part) {
    static const std::map<std::string, std::string> nouns{
        {"ns", "nset"}, {"ss", "sset"}, {"els", "elset"}, {"eb", "edge"}, {"fb", "face"}};
    const std::string& noun = nouns.at(part.kind);
    const auto spread = spreading(part);
    const Field model{.name = part.name + "/", .place = part.place, .mesh = part.mesh};
    add_results(fmt::format("name_{}_var", noun), model, [&](std::size_t i) -> AtStep {
      const auto own =
          variables_.array(fmt::format("vals_{}_var{}{}{}", noun, i + 1, part.kind, part.number));
      if (!own) return {};
      return [spread, all = *own](std::size_t step) { return spread(slice(all, step)); };
    });
    const auto factors = variables_.array(fmt::format("dist_fact_{}{}", part.kind, part.number));
    if (!factors || std::ranges::all_of(factors->values(), [](double x) { return x == 1; })) return;
    const bool is_by_member = part.kind != "ss";
    fixed_.add({.name = part.name + "@factors",
                .content = is_by_member ? spread(*factors) : *factors,
                .place = is_by_member ? part.place : Place::nowhere,
                .is_attribute = true,
                .follows_numbering = !is_by_member});
  }

  // Maps of numbers, sets of edges and faces, further names and records.
  void add_other(Field field) {
    if (std::holds_alternative<Strings>(field.content)) {
      const Strings texts = variables_.texts(field.name);
      if (join(texts, "").empty() || (field.name == "@title" && is_file_name(texts[0]))) return;
      field.content = texts;
    }
    field.follows_numbering = field.array() != nullptr && !field.is_attribute;
    field.is_attribute = !field.name.starts_with("vals_");
    if (labels_the_mesh(field.name)) field.need = Need::none;
    if (labels_the_mesh(field.name) && field.name.ends_with("_map"))
      field.content = Unread{.what = "numbers that only label the mesh", .is_form = true};
    fixed_.add(std::move(field));
  }

  Variables& variables_;  ///< only while it is being built
  ExodusMesh layout_;
  std::vector<double> times_;
  Frame fixed_;
  std::vector<std::pair<Field, AtStep>> results_;
};

}  // namespace

std::vector<Step> exodus_steps(Frame variables) {
  Variables own(std::move(variables));
  const auto database = std::make_shared<const Database>(own);
  std::vector<Step> steps;
  for (const double time : database->times())
    steps.push_back({time, [database, step = steps.size()] { return database->frame(step); }});
  if (steps.empty()) steps.push_back({std::nullopt, [database] { return database->frame(0); }});
  return steps;
}

}  // namespace reprove::fields
