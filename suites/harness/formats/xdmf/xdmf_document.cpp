#include "reprove/harness/formats/xdmf/xdmf_document.hpp"

#include <re2/re2.h>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/base/scanning.hpp"

namespace reprove::fields {
namespace {

using pugi::xml_node;

constexpr int deepest_element = 64;

void require_shallow(int depth) {
  if (depth > deepest_element) throw Error("its elements nest too deep, or in a loop");
}

// PETSc names its HDF5 file once, as an entity. Those from other files are not taken.
std::string with_entities(std::string text) {
  static const RE2 entity(R"re(<!ENTITY\s+(\w+)\s+["']([^"'&]{0,1000})["']\s*>)re", RE2::Latin1);
  const std::string start = text.substr(0, text.find("<Xdmf"));
  re2::StringPiece rest(start);
  for (std::string name, value; RE2::FindAndConsume(&rest, entity, &name, &value);)
    text = replace_all(text, fmt::format("&{};", name), value);
  return text;
}

bool is_inclusion(xml_node node) { return std::string_view(node.name()).ends_with(":include"); }

}  // namespace

std::string keyword_in(xml_node node, std::initializer_list<const char*> attributes,
                       const char* usual) {
  for (const char* attribute : attributes) {
    if (!node.attribute(attribute).empty())
      return lower_case(trim(node.attribute(attribute).value()));
  }
  return usual;
}

Extents dimensions_in(xml_node node, const char* attribute) {
  Extents shape;
  for (const double side : numbers_in(node, attribute)) shape.push_back(as_count(side, attribute));
  return shape;
}

XdmfDocument::XdmfDocument(const Path& file) : file_(file.lexically_normal()) {
  load(file_);
  resolve(root(), file_, 0);
  const auto is_hdf5 = [](const auto& entry) { return !entry.second.empty(); };
  if (std::ranges::any_of(datasets_, is_hdf5)) read_container_ = container_reader();
}

xml_node XdmfDocument::load(const Path& file) {
  pugi::xml_document& document = documents_.emplace_back();
  const std::string text = with_entities(read_file(file));
  require_parsed(document.load_buffer(text.data(), text.size()));
  return loaded_[file] = document.root();
}

Path XdmfDocument::beside(const Path& holder, std::string_view name) const {
  Path file = (holder.parent_path() / name).lexically_normal();
  if (path_below(file_.parent_path(), file).empty())
    throw Error("it names {}, which is outside its folder and is not read", one_line(name, 200));
  return file;
}

// Thousands of steps may each point to one mesh.
std::vector<xml_node> XdmfDocument::select(xml_node top, const std::string& pointer) try {
  const auto [entry, is_new] = selected_.try_emplace({top, pointer});
  if (!is_new) return entry->second;
  std::string path = pointer.empty() ? "/*" : pointer;
  if (std::string_view steps = pointer; take(steps, "element(")) {
    path = take_until(steps, ")");
    RE2::GlobalReplace(&path, "/([0-9]+)", "/*[\\1]");
  }
  if (pointer.starts_with("xpointer(")) path = pointer.substr(9, pointer.rfind(')') - 9);
  for (const pugi::xpath_node found : top.select_nodes(path.c_str()))
    entry->second.push_back(found.node());
  if (entry->second.empty()) throw Error("nothing is at {}", one_line(pointer, 200));
  return entry->second;
} catch (const pugi::xpath_exception&) {
  throw Error("the pointer {} is not understood", one_line(pointer, 200));
}

// NOLINTBEGIN(misc-no-recursion): the depth is limited
void XdmfDocument::resolve(xml_node node, const Path& file, int depth) {
  require_shallow(depth);
  if (is_inclusion(node)) {
    const std::string_view name = node.attribute("href").value();
    const Path other = name.empty() ? file : beside(file, name);
    if (!loaded_.contains(other))
      blaming(other.filename(), [&] { resolve(load(other), other, depth + 1); });
    targets_[node] = select(loaded_.at(other), node.attribute("xpointer").value());
  } else if (const std::string pointer = node.attribute("Reference").value(); !pointer.empty()) {
    targets_[node] = {
        select(node.root(), pointer == "XML" ? std::string(trim(node.child_value())) : pointer)[0]};
  } else {
    if (std::string_view(node.name()) == "DataItem") note_data(node);
    for (const xml_node child : node.children()) resolve(child, file, depth + 1);
  }
}

std::string XdmfDocument::identity(xml_node node, int depth) const {
  require_shallow(depth);
  std::string all = fmt::format("{} {}", node.name(), trim(node.child_value()));
  for (const pugi::xml_attribute attribute : node.attributes())
    all += fmt::format(" {}={}", attribute.name(), attribute.value());
  for (const xml_node child : children(node)) all += identity(child, depth + 1);
  return hash(all);
}
// NOLINTEND(misc-no-recursion)

void XdmfDocument::note_data(xml_node node) {
  const std::string format = keyword_in(node, {"Format"}, "xml");
  std::string_view text = trim(node.child_value());
  if (text.empty() || !is_among(format, {"hdf", "binary"})) return;
  if (format == "hdf") {
    const Path file = beside(file_, trim(take_until(text, ":")));
    const std::string dataset = Path(text).lexically_normal().relative_path();
    datasets_[file].insert(dataset);
    places_[node] = {file, dataset};
    return;
  }
  // meshio writes the path from where it ran, and puts the file beside the XML.
  std::error_code absent;
  const Path named = file_.parent_path() / text;
  const Path near = file_.parent_path() / Path(text).filename();
  const bool is_there = !path_below(file_.parent_path(), named).empty() && exists(named, absent);
  places_[node] = {
      beside(file_, !is_there && exists(near, absent) ? near.filename().native() : text), ""};
  datasets_[places_[node].first];
}

std::vector<xml_node> XdmfDocument::children(xml_node node, std::string_view name) const {
  std::vector<xml_node> found;
  for (const xml_node child : node.children()) {
    std::vector<xml_node> waiting{child};
    for (int followed = 0; !waiting.empty();) {
      const xml_node next = waiting.back();
      waiting.pop_back();
      if (const auto target = targets_.find(next); target != targets_.end()) {
        require_shallow(++followed / 1000);
        waiting.insert(waiting.end(), target->second.rbegin(), target->second.rend());
      } else if (next.type() == pugi::node_element && (name.empty() || name == next.name())) {
        found.push_back(next);
      }
    }
  }
  return found;
}

// A file for each step must not all stay open, so they share some slots.
std::shared_ptr<const Container> XdmfDocument::container(const Path& file) const {
  return containers_.get(hash(file.native()).substr(0, 2), file, [&] {
    return blaming(file.filename(), [&] { return read_container_(file); });
  });
}

std::vector<Path> XdmfDocument::parts() const {
  std::set<Path> all;
  for (const auto& [file, top] : loaded_) all.insert(file);
  for (const auto& [file, datasets] : datasets_) {
    all.insert(file);
    if (std::error_code absent; datasets.empty() || !exists(file, absent)) continue;
    for (const Path& linked : container(file)->linked_files) all.insert(linked);
  }
  all.erase(file_);
  return {all.begin(), all.end()};
}

bool XdmfDocument::takes_all_of(const Path& part) const {
  if (!datasets_.contains(part)) return loaded_.contains(part);
  const std::set<std::string>& named = datasets_.at(part);
  if (std::error_code absent; named.empty() || !exists(part, absent)) return true;
  return std::ranges::all_of(container(part)->frame.fields, [&](const Field& field) {
    return field.is_attribute || named.contains(field.name);
  });
}

}  // namespace reprove::fields
