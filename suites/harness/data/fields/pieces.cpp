#include "reprove/harness/data/fields/pieces.hpp"

#include <algorithm>

#include "reprove/harness/base/hash.hpp"

namespace reprove::fields {
namespace {

bool has_same_content(const Field& a, const Field& b) {
  if (a.content.index() != b.content.index()) return false;
  if (const auto* texts = std::get_if<Strings>(&a.content))
    return *texts == std::get<Strings>(b.content);
  if (const auto* unread = std::get_if<Unread>(&a.content))
    return unread->hash == std::get<Unread>(b.content).hash;
  return a.array()->element == b.array()->element && a.array()->shape == b.array()->shape &&
         a.array()->whole().view() == b.array()->whole().view();
}

// Each partition repeats the time and the like.
void add_copies(const std::string& name, const std::vector<FramePiece>& pieces, Frame& whole) {
  std::map<std::string, std::vector<const Field*>> by_block;
  for (const FramePiece& piece : pieces) by_block[piece.name].push_back(piece.frame.find(name));
  for (const auto& [block, copies] : by_block) {
    const Field* first = nullptr;
    bool do_agree = true;
    for (const Field* copy : copies) {
      if (copy != nullptr && first != nullptr)
        do_agree = do_agree && has_same_content(*first, *copy);
      if (first == nullptr) first = copy;
    }
    for (std::size_t i = 0; i < copies.size(); ++i) {
      if (copies[i] == nullptr || (do_agree && copies[i] != first)) continue;
      const Field field = do_agree ? *first : copies[i]->as_copy(std::to_string(i + 1));
      whole.add(block.empty() ? field : field.as_copy(block));
    }
  }
}

/// A piece's share of a field, or null, and its number of rows.
using Shares = std::vector<std::pair<const Field*, std::size_t>>;

Array joined_values(const Field& first, const Shares& shares) {
  const auto filled = std::ranges::find_if(
      shares, [](const auto& share) { return share.first != nullptr && share.second > 0; });
  Extents shape = (filled != shares.end() ? *filled->first : first).array()->shape;
  std::vector<Array> parts;
  for (const auto& [own, rows] : shares) {
    shape[0] = rows;
    parts.push_back(own != nullptr ? *own->array()
                                   : repeated({first.is_zero_if_absent ? 0 : no_value()}, shape));
  }
  return stacked(std::move(parts));
}

Strings joined_texts(const Shares& shares) {
  Strings all;
  for (const auto& [own, rows] : shares) {
    const Strings texts = own != nullptr ? std::get<Strings>(own->content) : Strings(rows);
    all.insert(all.end(), texts.begin(), texts.end());
  }
  return all;
}

Unread joined_unread(Unread unread, const Shares& shares) {
  for (const auto& [own, rows] : shares) {
    const std::string more = own != nullptr ? std::get<Unread>(own->content).hash : "none";
    unread.hash = unread.hash.empty() || more.empty() ? "" : hash(unread.hash + more);
  }
  return unread;
}

}  // namespace

std::shared_ptr<const Mesh> Joiner::mesh_of(const Meshes& pieces) const {
  if (pieces.empty()) return nullptr;
  const std::scoped_lock lock(guard_);
  if (joined_.contains(pieces)) return joined_.at(pieces);
  std::erase_if(joined_, [](const auto& entry) { return entry.second.use_count() == 1; });
  const auto mesh = std::make_shared<Mesh>();
  for (const auto& [piece, name] : pieces) mesh->add_piece(*piece, name);
  return joined_[pieces] = mesh;
}

// A field with a mesh of its own lies only where the pieces have it.
Field Joiner::on_mesh(const Field& first, const std::vector<FramePiece>& pieces) const {
  Shares shares;
  Meshes meshes;
  for (const auto& [frame, name] : pieces) {
    const Field* own = frame.find(first.name, first.place);
    if (own != nullptr && (own->content.index() != first.content.index() ||
                           (own->mesh == nullptr) != (first.mesh == nullptr)))
      throw Error("its pieces differ in kind");
    const auto mesh = !first.mesh ? frame.mesh : own != nullptr ? own->mesh : nullptr;
    if (mesh) shares.emplace_back(own, rows_at(first.place, *mesh));
    if (mesh && first.mesh) meshes.emplace_back(mesh, name);
  }
  Field field = first;
  field.mesh = mesh_of(meshes);
  if (const auto* unread = std::get_if<Unread>(&first.content)) {
    field.content = joined_unread(*unread, shares);
  } else if (first.array() == nullptr) {
    field.content = joined_texts(shares);
  } else {
    field.content = joined_values(first, shares);
  }
  return field;
}

Frame Joiner::operator()(std::vector<FramePiece> pieces) const {
  if (pieces.size() == 1 && pieces[0].name.empty()) return std::move(pieces[0].frame);
  Meshes meshes;
  for (const auto& [frame, name] : pieces) {
    if (frame.mesh) meshes.emplace_back(frame.mesh, name);
  }
  Frame whole;
  whole.mesh = meshes.size() == 1 && meshes[0].second.empty() ? meshes[0].first : mesh_of(meshes);
  std::set<std::pair<Place, std::string>> done;
  for (const FramePiece& piece : pieces) {
    for (const Field& field : piece.frame.fields) {
      if (!done.emplace(field.place, field.name).second) continue;
      blaming(field.label(), [&] {
        field.place == Place::nowhere ? add_copies(field.name, pieces, whole)
                                      : whole.add(on_mesh(field, pieces));
      });
    }
  }
  return whole;
}

}  // namespace reprove::fields
