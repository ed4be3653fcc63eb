#include "reprove/harness/data/dataset.hpp"

#include <algorithm>

namespace reprove {

Dataset Dataset::of_table(Table table) {
  const TableData& data = table.data();
  return {.source = data.source,
          .choice = data.origin.choice,
          .notes = data.notes,
          .text = data.origin.choice.empty() ? data.origin.text : nullptr,
          .tables = {table},
          .decimal = data.decimal};
}

Dataset Dataset::of_fields(std::string format, fields::Frame frame) {
  return {.format = std::move(format),
          .steps = {{std::nullopt, [frame = std::move(frame)] { return frame; }}}};
}

Dataset Dataset::with_table(Table table) const {
  Dataset changed = *this;
  changed.tables = {std::move(table)};
  return changed;
}

Dataset with_only(Dataset file, const std::string& name, const std::string& new_name) {
  if (name.empty()) return file;
  for (fields::Step& step : file.steps) {
    step.load = [load = step.load, source = file.source, name, new_name,
                 is_first = &step == file.steps.data()] {
      const fields::Frame all = load();
      fields::Frame one;
      one.mesh = all.mesh;
      Strings valid;
      for (fields::Field field : all.fields) {
        valid.push_back(field.name);
        const std::string own = field.plain_name();
        if (!own.empty() && own != name && "/" + own != name && field.name != name) continue;
        field.name = new_name + (field.name == name ? "" : field.name.substr(own.size()));
        field.copy_of = field.name == new_name ? "" : new_name;
        one.add(std::move(field));
      }
      if (one.fields.empty() && is_first)
        throw Error("{}: {}", source, unknown_name("field", name, valid));
      return one;
    };
  }
  return file;
}

Passages text_between(const Dataset& dataset, const Table* before, const Table* after) {
  if (!dataset.text) return {};
  const std::string_view all = dataset.text->view();
  Passage rest{before != nullptr ? before->data().origin.end_line : 1,
               {before != nullptr ? before->data().origin.body.end() : all.begin(),
                after != nullptr ? after->data().origin.body.begin() : all.end()}};
  if (after == nullptr) return {rest};
  Passages passages;
  for (const std::size_t taken : after->data().origin.head) {
    const Passage start = rest;
    for (; rest.line < taken; ++rest.line) take_line(rest.text);
    passages.push_back({start.line, start.text.substr(0, start.text.size() - rest.text.size())});
    take_line(rest.text);
    ++rest.line;
  }
  passages.push_back(rest);
  return passages;
}

Passages text_within(const Table& table, bool above_rows) {
  const TableOrigin& origin = table.data().origin;
  const std::size_t last_line = origin.end_line - (origin.body.ends_with('\n') ? 1 : 0);
  Passages passages;
  for (const TextLine& line : table.data().left_out) {
    const bool is_own = !origin.text || std::ranges::binary_search(origin.head, line.number) ||
                        (origin.first_line <= line.number && line.number <= last_line);
    if (is_own && (line.number < table.line(0)) == above_rows)
      passages.push_back({line.number, line.text, line.is_comment});
  }
  return passages;
}

}  // namespace reprove
