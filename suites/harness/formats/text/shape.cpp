#include "reprove/harness/formats/text/shape.hpp"

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/plain/aligned.hpp"
#include "reprove/harness/formats/plain/preamble.hpp"
#include "reprove/harness/formats/text/delimited.hpp"

namespace reprove {
namespace {

constexpr std::size_t most_rows = 60;
constexpr std::size_t most_cells = 2000;

// A header with numbers in it, such as N, 0.1, 0.2, is left for the row below to take.
bool heads(const Shape& line, const Shape& next) {
  return line.kinds.size() <= next.kinds.size() && line.words_for_values(next) > 0 &&
         !line.starts_with(CellKind::value);
}

std::optional<Sample> sample_with(char delimiter, Lines lines, const Input& input) {
  const Shape first = shape_of(lines.line(), delimiter);
  if (2 * first.words < first.kinds.size()) require_within_limits(1, first.kinds.size(), input);
  if (first.values == 0 || (delimiter != ' ' && first.kinds.size() < 2)) return std::nullopt;
  Sample sample{delimiter, {lines.line()}, {first}};
  for (lines.advance();
       sample.lines.size() < std::min(most_rows, 2 + most_cells / first.kinds.size());
       lines.advance()) {
    const bool after_gap = skip_gap(lines);
    if (lines.done() || is_directive(lines.line())) break;
    Shape shape = shape_of(lines.line(), delimiter);
    const bool is_as_wide = shape.kinds.size() == sample.shapes.back().kinds.size();
    if (sample.lines.size() == 1 && (is_as_wide || !after_gap) && heads(first, shape))
      return Sample{delimiter, {sample.lines[0], lines.line()}, {first, shape}, true};
    // A row that leaves its label blank starts further right.
    const bool lacks_label = delimiter == ' ' && shape.words == 0 && is_blank(lines.line()[0]) &&
                             first.values >= first.words && shape.kinds.size() < first.kinds.size();
    if (!(resembles(shape, first, delimiter) || lacks_label) || (after_gap && !is_as_wide)) break;
    sample.lines.push_back(lines.line());
    sample.shapes.push_back(std::move(shape));
  }
  return sample;
}

// How well a delimiter explains the text: mostly by the share of cells that become numbers.
double merit(const Sample& sample, std::string_view line_above) {
  double values = 0;
  double cells = 0;
  for (const Shape& shape : sample.shapes) {
    values += static_cast<double>(shape.values);
    cells += static_cast<double>(shape.values + shape.words);
  }
  return values / cells + (has_header(sample, line_above) ? 0.002 : 0) +
         1e-5 * static_cast<double>(sample.lines.size());
}

std::optional<Sample> best_sample(const Lines& lines, const Input& input,
                                  std::string_view line_above) {
  const std::string_view line = lines.line();
  if (const auto given = input.format.delimiter)
    return sample_with(line.find(*given) != npos ? *given : ' ', lines, input);
  const bool is_one_decimal = input.format.decimal == DecimalMark::comma &&
                              !contains(line_above, ",") && !contains(line, ".") &&
                              parse_number(line, DecimalMark::comma);
  if (is_one_decimal) return sample_with(' ', lines, input);
  std::optional<Sample> best;
  double best_merit = 0;
  for (const char delimiter : {'\t', ';', ',', '|', ' '}) {
    if (delimiter != ' ' && line.find(delimiter) == npos) continue;
    auto sample = sample_with(delimiter, lines, input);
    if (!sample) continue;
    // Text cells often hold blanks, and commas may be decimal, so those must do clearly better.
    const double its_merit = merit(*sample, line_above);
    const bool is_clear = delimiter == ' ' ? its_merit >= 0.75 && sample->shapes[0].kinds.size() > 1
                                           : its_merit > best_merit + 0.01;
    const bool loses_header = best && delimiter == ' ' && has_header(*best, line_above) &&
                              !has_header(*sample, line_above) && best_merit > 0.5;
    if (best && (its_merit <= best_merit || !is_clear || loses_header)) continue;
    best = std::move(sample);
    best_merit = its_merit;
  }
  return best;
}

}  // namespace

Shape::Shape(const Cells& cells) : used(used_width(cells)) {
  kinds.reserve(cells.size());
  for (const std::string_view cell : cells) {
    const CellKind kind = kinds.emplace_back(kind_of(cell));
    values += kind == CellKind::value ? 1 : 0;
    words += kind == CellKind::word ? 1 : 0;
  }
}

std::size_t Shape::words_for_values(const Shape& other) const {
  std::size_t count = 0;
  for (std::size_t i = 0; i < std::min(kinds.size(), other.kinds.size()); ++i)
    count += kinds[i] == CellKind::word && other.kinds[i] == CellKind::value ? 1 : 0;
  return count;
}

Shape usual_shape(const std::vector<Shape>& rows, std::size_t width) {
  Shape usual;
  usual.used = width;
  for (std::size_t column = 0; column < width; ++column) {
    const auto count = [&](CellKind kind) {
      return std::ranges::count(rows, kind, [&](const Shape& row) { return row.kinds[column]; });
    };
    const bool has_words = count(CellKind::word) > count(CellKind::value);
    const bool has_values = !has_words && count(CellKind::value) > 0;
    usual.kinds.push_back(has_words    ? CellKind::word
                          : has_values ? CellKind::value
                                       : CellKind::missing);
    usual.words += has_words ? 1 : 0;
    usual.values += has_values ? 1 : 0;
  }
  return usual;
}

Shape shape_of(std::string_view line, char delimiter) {
  return delimiter == ' ' ? Shape(fields_of(line)) : Shape(Splitter(delimiter)(line));
}

bool resembles(const Shape& line, const Shape& model, char delimiter) {
  if (line.values == 0) return false;
  if (delimiter != ' ' && line.kinds.size() == model.kinds.size()) return true;
  if (line.starts_with(CellKind::word) != model.starts_with(CellKind::word)) return false;
  // A row may have a remark after it.
  const bool leads_with_values = line.starts_with(CellKind::value) && line.kinds.size() > 1 &&
                                 (delimiter != ' ' || line.kinds[1] == CellKind::value);
  if (leads_with_values) return true;
  // Words beyond the model's end make a sentence, unless it is one too.
  const bool is_alike = line.words_for_values(model) == 0 && model.words_for_values(line) == 0 &&
                        (line.words <= model.words || model.words > 1);
  return is_alike || line.values > line.words ||
         (line.values == line.words && line.kinds.size() == model.kinds.size());
}

bool has_header(const Sample& sample, std::string_view line_above) {
  const std::size_t width = sample.shapes[0].kinds.size();
  return width > 1 && Splitter(sample.delimiter)(line_above).size() == width;
}

std::optional<Sample> sample_rows(const Lines& lines, const Input& input,
                                  std::string_view line_above) {
  if (trim(lines.line()).ends_with(':')) return std::nullopt;
  auto best = best_sample(lines, input, line_above);
  if (!best || best->starts_with_header) return std::nullopt;
  const bool is_sentence = best->delimiter == ' ' && best->lines.size() == 1 &&
                           best->shapes[0].words > best->shapes[0].values;
  return is_sentence ? std::nullopt : best;
}

}  // namespace reprove
