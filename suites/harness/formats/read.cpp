#include "reprove/harness/formats/read.hpp"

#include <algorithm>

#include "reprove/harness/base/gzip.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/field_file.hpp"
#include "reprove/harness/formats/pdf/pdf.hpp"
#include "reprove/harness/formats/versioned.hpp"

namespace reprove {
namespace {

// A table that cannot be read stays in the text, to be judged there.
Dataset tables_and_text(const Document& document) {
  Dataset dataset{.source = document.source(), .notes = document.notes(), .text = document.text()};
  for (const FoundTable& found : document.tables()) {
    const Layout& layout = found.layout;
    const std::string& fault = layout.fault.empty() ? layout.question : layout.fault;
    TableData table = layout.table;
    table.origin.place = found.place;
    table.origin.caption = found.caption;
    if (fault.empty()) dataset.tables.emplace_back(std::move(table));
    if (document.tables().size() > 1) continue;
    dataset.fault = fault;
    // With no more than a header above it, it is surely meant as a table.
    if (!layout.question.empty() &&
        std::ranges::count(document.other_lines(), false, &TextLine::is_comment) <= 1)
      throw Error("{}", layout.question);
  }
  return dataset;
}

// They are read as a text of their own, so a table that only one side has is a text that differs.
Dataset picked_tables(const Document& document, const TableFormat& format,
                      const std::string& choice) {
  Strings notes;
  Input picked = pick_all(document, choice, notes);
  picked.format = {format.delimiter, format.decimal};
  Dataset dataset = tables_and_text(Document(picked));
  dataset.choice = choice;
  dataset.notes = notes;
  dataset.picked_from = document.text();
  return dataset;
}

Dataset read_text(const NamedFile& file, bool as_text, const std::string& inherited) {
  if (as_text) {
    Dataset dataset{.source = file.input().source};
    dataset.text = without_skipped_lines(file.whole_text(), dataset.notes).text;
    return dataset;
  }
  if (auto plot = file.plot()) return Dataset::of_table(std::move(*plot));
  const std::string& wanted = file.choice().empty() ? inherited : file.choice();
  const Document document =
      file.document(wanted.empty() || picks_all(wanted) ? Reach::own_text : Reach::included_files);
  const bool inherits = file.choice().empty() && !inherited.empty() && !document.tables().empty();
  if (file.choice().empty() && !inherits && !file.is_pdf()) return tables_and_text(document);
  const std::string& choice = inherits ? inherited : file.choice();
  if (picks_all(choice)) return picked_tables(document, file.input().format, choice);
  return Dataset::of_table(
      pick(document, inherits && document.tables().size() == 1 ? "1" : choice));
}

}  // namespace

DataFile::DataFile(const Path& name) {
  const TableName named = table_name(name);
  const bool is_standard_input = named.file == "-";
  choice = named.choice;
  name_ = is_standard_input ? "standard input" : named.file.string();
  path_ = is_standard_input ? "/dev/stdin" : named.file;
  if (is_standard_input ||
      (is_regular_file(path_) ? is_gzip(start_of(path_))
                              : !is_directory(path_) && !fields::is_field_file(path_)))
    take(read_file(path_));
}

DataFile::DataFile(std::string bytes, std::string name, std::string own_choice)
    : choice(std::move(own_choice)), name_(std::move(name)) {
  take(std::move(bytes));
}

DataFile::DataFile(std::shared_ptr<const ScratchFolder> copy, const Path& within, std::string name,
                   std::string own_choice)
    : choice(std::move(own_choice)),
      name_(std::move(name)),
      path_(*copy / within),
      copy_(std::move(copy)) {}

void DataFile::take(std::string bytes) {
  path_.clear();
  bytes = without_gzip(std::move(bytes), name_);
  if (!fields::may_start_field_file(bytes)) {
    bytes_ = std::move(bytes);
    return;
  }
  copy_ = std::make_shared<const ScratchFolder>();
  write_file(path_ = *copy_ / Path(name_).filename(), bytes);
}

// A number after the # picks a table, even from VTK's text.
bool DataFile::holds_fields(const ReadOptions& options) const {
  return !bytes_ && fields::is_field_file(path_) && !plain_value(choice) &&
         !(options.as_text && fields::is_vtk_text(path_));
}

Dataset DataFile::read(const ReadOptions& options, const std::string& inherited) && {
  if (holds_fields(options)) {
    Dataset dataset = fields::open_fields(path_, name_);
    dataset.scratch = copy_;
    dataset.choice = choice.empty() ? inherited : choice;
    dataset.is_folder = is_directory(path_) && !copy_ && dataset.choice.empty();
    for (const Path& part : dataset.parts) {
      if (copy_ && path_below(copy_->path(), part).empty())
        throw Error("{} lists {} by its full path, so a copy would not be one", name_,
                    part.string());
    }
    return dataset;
  }
  if (is_directory(path_)) return {.source = name_, .path = path_, .is_folder = true};
  NamedFile file = std::move(*this).as_text(options);
  if (auto stored = stored_cells(file)) return std::move(*stored);
  const bool is_own = own_format(file, baseline_kind) > 0;
  Dataset dataset = read_text(without_heading(std::move(file)), options.as_text, inherited);
  if (is_own) dataset.notes.clear();  // the result's say the same
  const bool has_commas = std::ranges::any_of(dataset.tables, [](const Table& table) {
    return table.decimal_mark() == DecimalMark::comma;
  });
  dataset.decimal =
      has_commas ? DecimalMark::comma : options.format.decimal.value_or(DecimalMark::point);
  return dataset;
}

Table DataFile::table(const ReadOptions& options) && {
  NamedFile file = std::move(*this).as_text(options);
  if (own_format(file, baseline_kind) == 1) return read_own_table({name_, file.input().text});
  return without_heading(std::move(file)).table();
}

NamedFile DataFile::as_text(const ReadOptions& options) && {
  if (bytes_) return {std::move(*bytes_), name_, options.format, choice};
  const auto mapped = options.may_map ? FileText::map(path_) : nullptr;
  if (mapped && !is_pdf(mapped->view())) return {{name_, mapped, options.format}, choice};
  return {read_file(path_), name_, options.format, choice};
}

}  // namespace reprove
