#include "reprove/harness/compare/fields/completion.hpp"

namespace reprove::fields {

Frame completed(const Frame& frame, const Frame& other) {
  std::vector<Field> implied;
  std::set<const Field*> replaced;
  for (const Field& theirs : other.fields) {
    if (frame.find(theirs.name, theirs.place) != nullptr) continue;
    if (theirs.is_zero_if_absent && frame.mesh)
      implied.emplace_back(theirs).content = repeated({0}, {rows_at(theirs.place, *frame.mesh)});
    const Field* only = theirs.copy_of.empty() ? nullptr : frame.find(theirs.copy_of, theirs.place);
    if (only == nullptr) continue;
    implied.emplace_back(*only).name = theirs.name;
    implied.back().copy_of = theirs.copy_of;
    if (other.find(only->name, only->place) == nullptr) replaced.insert(only);
  }
  if (implied.empty()) return frame;
  Frame all;
  all.mesh = frame.mesh;
  for (const Field& field : frame.fields) {
    if (!replaced.contains(&field)) all.add(field);
  }
  for (Field& field : implied) all.add(std::move(field));
  return all;
}

}  // namespace reprove::fields
