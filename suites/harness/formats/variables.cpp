#include "reprove/harness/formats/variables.hpp"

namespace reprove::fields {

std::optional<Array> Variables::array(const std::string& name) {
  const Field* field = all_.find(name);
  if (field == nullptr || field->array() == nullptr) return std::nullopt;
  use(name);
  return *field->array();
}

std::vector<double> Variables::values(const std::string& name) {
  const auto found = array(name);
  return found ? blaming(name, [&] { return found->values(); }) : std::vector<double>{};
}

Strings Variables::texts(const std::string& name) {
  const Field* field = all_.find(name);
  const auto* found = field != nullptr ? std::get_if<Strings>(&field->content) : nullptr;
  if (found == nullptr) return {};
  use(name);
  Strings all;
  for (const std::string& text : *found) all.emplace_back(trim(text.substr(0, text.find('\0'))));
  return all;
}

Array Variables::required(const std::string& name) {
  const auto found = array(name);
  if (found) return *found;
  const Field* field = all_.find(name);
  const auto* unread = field != nullptr ? std::get_if<Unread>(&field->content) : nullptr;
  throw Error("{} is {}", one_line(name, 200), unread != nullptr ? unread->what : "missing");
}

std::vector<const Field*> Variables::below(const std::string& prefix) const {
  std::vector<const Field*> found;
  for (const Field& field : all_.fields) {
    if (field.name.starts_with(prefix)) found.push_back(&field);
  }
  return found;
}

std::vector<Field> Variables::unused() const {
  std::vector<Field> rest;
  for (const Field& field : all_.fields) {
    if (!used_.contains(field.name)) rest.push_back(field);
  }
  return rest;
}

}  // namespace reprove::fields
