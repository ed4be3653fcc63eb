#include "reprove/harness/check/golden/envelope.hpp"

#include <algorithm>
#include <cmath>

#include "reprove/harness/data/csv.hpp"
#include "reprove/harness/formats/versioned.hpp"

namespace reprove {
namespace {

constexpr std::string_view envelope_kind = "envelope";
const Strings envelope_columns{"series", "from row", "from time", "allowed", "evidence"};

EnvelopeStep step_in(const Table& table, std::size_t row, const Envelope& earlier) {
  const double from = table.finite_number(row, 1).value;
  const double allowed = table.finite_number(row, 3).value;
  const std::string evidence = lower_case(table.text(row, 4));
  if (from < 1 || from > 1e15 || allowed < 0 || (evidence != "yes" && evidence != "no"))
    throw Error("line {} is no step of an envelope", table.line(row));
  const EnvelopeStep step{
      static_cast<std::size_t>(from) - 1,
      table.is_blank(row, 2) ? std::nullopt : std::optional(table.finite_number(row, 2).value),
      {.absolute = allowed},
      evidence == "no"};
  if (!earlier.empty() && (step.row < earlier.back().row || step.time < earlier.back().time))
    throw Error("line {} is out of order", table.line(row));
  return step;
}

}  // namespace

const EnvelopeStep* step_at(const Envelope& envelope, std::size_t row, std::optional<double> time) {
  const auto has_begun = [&](const EnvelopeStep& step) {
    // Times that are summed up have round-off of their own.
    return row >= step.row && (!step.time || time >= *step.time - 1e-6 * std::abs(*step.time));
  };
  const auto next = std::ranges::partition_point(envelope, has_begun);
  return next == envelope.begin() ? nullptr : &next[-1];
}

Path envelope_file(const Path& baseline) {
  const auto [file, choice] = table_name(baseline);
  return fmt::format("{}{}{}", file.native(), choice.empty() ? "" : "." + slug(choice),
                     envelope_ending);
}

std::string envelope_text(const Envelopes& envelopes) {
  std::string text = format_comment(envelope_kind) + csv_line(envelope_columns);
  for (const auto& [series, envelope] : envelopes) {
    for (const EnvelopeStep& step : envelope)
      text +=
          csv_line({series.starts_with('#') ? "'" + series : series, std::to_string(step.row + 1),
                    step.time ? full_precision(*step.time) : "",
                    full_precision(step.tolerance.absolute.value()), step.is_blind ? "no" : "yes"});
  }
  return text;
}

Envelopes read_envelopes(const Path& file) try {
  const NamedFile named = NamedFile::read(file, {});
  const int format = own_format(named, envelope_kind);
  if (format > 1) throw NewerFormat("{} has format {}; upgrade reprove", file.string(), format);
  if (format == 0) throw Error("its first line is not reprove's");
  const Table table = read_own_table(named.input());
  if (table.columns() != envelope_columns) throw Error("its columns are not reprove's");
  Envelopes envelopes;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    std::string_view series = without_formula_guard(table.text(row, 0));
    if (series.starts_with("'#")) series.remove_prefix(1);
    Envelope& envelope = envelopes[std::string(series)];
    envelope.push_back(step_in(table, row, envelope));
  }
  return envelopes;
} catch (const NewerFormat&) {
  throw;
} catch (const Error& error) {
  throw Error("{} is no envelope: {}. Restore it, or remove it and run `reprove calibrate --write`",
              file.string(), error.what());
}

}  // namespace reprove
