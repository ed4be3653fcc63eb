#include "reprove/harness/formats/named_file.hpp"

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/gzip.hpp"
#include "reprove/harness/formats/field_file.hpp"
#include "reprove/harness/formats/figures/figures.hpp"
#include "reprove/harness/formats/pdf/pdf.hpp"
#include "reprove/harness/formats/versioned.hpp"

namespace reprove {

NamedFile NamedFile::read(const Path& name, const TableFormat& format) {
  const auto [file, choice] = table_name(name);
  return {read_file(file), file.string(), format, choice};
}

NamedFile::NamedFile(std::string bytes, std::string source, TableFormat format, std::string choice)
    : input_{std::move(source), nullptr, std::move(format)}, choice_(std::move(choice)) {
  bytes = without_gzip(std::move(bytes), input_.source);
  if (reprove::is_pdf(bytes)) {
    pdf_ = std::move(bytes);
    return;
  }
  const bool holds_fields = !bytes.starts_with("PK") && fields::may_start_field_file(bytes);
  try {
    input_.text = std::make_shared<const FileText>(std::move(bytes), input_.source);
  } catch (const Error&) {
    if (!holds_fields) throw;
    throw Error("{}: it holds fields, and what was asked for needs a table or a text",
                input_.source);
  }
}

Document NamedFile::document(Reach reach) const {
  return is_pdf() ? Document(input_, pdf_) : Document(input_, reach);
}

Table NamedFile::table() const {
  std::optional<Table> drawn = plot();
  return drawn ? std::move(*drawn) : pick(document(), choice_);
}

std::optional<Table> NamedFile::plot() const {
  if (!is_pdf() || !(choice_.empty() ? is_only_a_figure(pdf_) : names_a_figure(choice_)))
    return std::nullopt;
  return pdf_figure(pdf_, input_.source, choice_);
}

const Input& NamedFile::whole_text() const {
  if (is_pdf())
    throw Error("{}: of a PDF only the tables are read, so it is no text to compare",
                input_.source);
  if (!choice_.empty())
    throw Error("{}: a text is compared whole, so '#{}' cannot pick from it", input_.source,
                one_line(choice_));
  return input_;
}

Table Table::read(const std::filesystem::path& file, const TableFormat& format) {
  return without_heading(NamedFile::read(file, format)).table();
}

Table Table::parse(std::string bytes, const std::string& source, const TableFormat& format) {
  return NamedFile(std::move(bytes), source, format).table();
}

}  // namespace reprove
