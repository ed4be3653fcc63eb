#include "reprove/harness/formats/openfoam/poly_mesh.hpp"

#include <numeric>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/vtk/vtk_arrays.hpp"

namespace reprove::fields {
namespace {

template <class Read>
auto read_mesh_file(const std::map<std::string, Path>& files, const std::string& name,
                    const Read& read) {
  if (!files.contains(name)) throw MissingPart("polyMesh/{} is missing", name);
  return blaming("polyMesh/" + name, [&] {
    FoamText text(files.at(name), files.at(name).parent_path());
    auto content = std::invoke(read, text);
    text.require_end();
    return content;
  });
}

Buffer<Index> take_labels(FoamText& text) { return indices_in(text.list("label")); }

/// A short list may stand among the words.
Buffer<Index> labels_in(const FoamEntry& entry) {
  if (entry.list) return indices_in(*entry.list);
  const std::string text = replace_all(replace_all(join(entry.words, " "), "(", ""), ")", "");
  return indices_in(text_array(text, {}, {count_words(text)}));
}

}  // namespace

PolyMesh::PolyMesh(const std::map<std::string, Path>& files)
    : faces_(read_mesh_file(files, "faces", &FoamText::faces)) {
  const auto mesh = std::make_shared<Mesh>();
  cells = mesh;
  mesh->set_points(
      read_mesh_file(files, "points", [](FoamText& text) { return text.list("vector"); }));
  const Buffer<Index> neighbours = read_mesh_file(files, "neighbour", take_labels);
  inner_faces = neighbours.size();
  add_cells(read_mesh_file(files, "owner", take_labels), neighbours, *mesh);
  for (const auto& patch : read_mesh_file(files, "boundary", &FoamText::named_dictionaries))
    blaming("the patch " + one_line(patch.first), [&] { add_patch(patch.first, patch.second); });
  if ((patches.empty() ? inner_faces : patches.back().start + patches.back().size) != faces_.size())
    throw Error("its patches do not cover its boundary");
  for (const std::string kind : {"cell", "face", "point"}) {
    if (!files.contains(kind + "Zones")) continue;
    for (const auto& [name, entries] :
         read_mesh_file(files, kind + "Zones", &FoamText::named_dictionaries))
      add_zone(kind, name, entries);
  }
}

// A face looks out of its owner, and into its neighbour.
void PolyMesh::add_cells(const Buffer<Index>& owners, const Buffer<Index>& neighbours,
                         Mesh& mesh) const {
  if (owners.size() != faces_.size() || neighbours.size() > owners.size())
    throw Error("its faces and their owners differ in number");
  std::vector<Index> next{0, 0};  // for each cell, where its faces go
  for (const auto* side : {&owners, &neighbours}) {
    for (const Index cell : *side) {
      if (cell >= owners.size()) throw Error("a face names cell {}, which cannot be", cell);
      next.resize(std::max<std::size_t>(next.size(), cell + 3));
      ++next[cell + 2];
    }
  }
  std::partial_sum(next.begin(), next.end(), next.begin());
  Buffer<Index> of_cells(next.back());
  for (const auto* side : {&owners, &neighbours}) {
    for (Index face = 0; face < side->size(); ++face) of_cells[next[(*side)[face] + 1]++] = face;
  }
  std::vector<Index> list;
  for (std::size_t cell = 0; cell + 2 < next.size(); ++cell) {
    list.clear();
    for (Index i = next[cell]; i < next[cell + 1]; ++i) {
      const std::span corners = faces_[of_cells[i]];
      list.push_back(static_cast<Index>(corners.size()));
      owners[of_cells[i]] == cell ? list.insert(list.end(), corners.begin(), corners.end())
                                  : list.insert(list.end(), corners.rbegin(), corners.rend());
    }
    mesh.add_polyhedron(list);
  }
}

void PolyMesh::add_patch(const std::string& name, FoamDictionary entries) {
  const auto count = [&](const char* key) {
    return as_count(text_array(join(entries[key].words, " "), {}, {}).values()[0], key);
  };
  const std::size_t start =
      patches.empty() ? inner_faces : patches.back().start + patches.back().size;
  if (count("startFace") != start) throw Error("it does not start where the one before it ends");
  Patch patch{name, join(entries["type"].words), entries["inGroups"].words, start, count("nFaces")};
  if (patch.size > faces_.size() - start) throw Error("it has more faces than the mesh");
  if (!patch.is_between_ranks()) {
    marks.push_back(
        {.name = "patch " + name, .content = Strings{patch.type}, .is_attribute = true});
    for (const auto& [key, entry] : entries) {
      if (!is_among(key, {"type", "nFaces", "startFace", "inGroups"}))
        add_entry({.name = fmt::format("patch {}@{}", name, key),
                   .is_attribute = true,
                   .need = Need::none},
                  entry, marks);
    }
    if (patch.type != "empty") patch.mesh = std::make_shared<const Mesh>(part(start, patch.size));
  }
  patches.push_back(std::move(patch));
}

void PolyMesh::add_zone(const std::string& kind, const std::string& name,
                        const FoamDictionary& entries) {
  Field field{.name = kind + " zone " + name,
              .place = kind == "point" ? Place::points : Place::cells,
              .is_attribute = true,
              .mesh = kind == "face" ? faces() : nullptr};
  std::vector<double> members(rows_at(field.place, field.mesh ? *field.mesh : *cells));
  const auto listed = entries.find(kind + "Labels");
  for (const Index member : listed != entries.end() ? labels_in(listed->second) : Buffer<Index>()) {
    if (member >= members.size()) throw Error("{} has a member that the mesh lacks", field.name);
    members[member] = 1;
  }
  field.content = whole_numbers(members);
  marks.push_back(std::move(field));
}

Mesh PolyMesh::part(std::size_t start, std::size_t size) const {
  std::vector<std::span<const Index>> chosen;
  for (std::size_t face = start; face < start + size; ++face) chosen.push_back(faces_[face]);
  return part_of(*cells, CellType::polygon, chosen);
}

std::shared_ptr<const Mesh> PolyMesh::faces() const {
  return face_mesh_->get("", "", [this] { return part(0, faces_.size()); });
}

// By the side of each face that one direction leaves through, which no mesh is aligned with.
std::vector<double> PolyMesh::signs() const {
  constexpr Point direction{1, 0.618034, 0.414214};
  std::vector<double> all;
  for (std::size_t face = 0; face < faces_.size(); ++face) {
    const Point normal = cells->normal(faces_[face]);
    const double along = std::inner_product(normal.begin(), normal.end(), direction.begin(), 0.0);
    all.push_back(along < 0 ? -1 : 1);
  }
  return all;
}

}  // namespace reprove::fields
