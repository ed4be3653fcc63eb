#include "reprove/harness/check/golden/golden.hpp"

#include <cmath>
#include <set>

#include "reprove/harness/base/gzip.hpp"
#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/check/golden/enveloped.hpp"
#include "reprove/harness/check/golden/naming.hpp"
#include "reprove/harness/compare/difference.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/precision.hpp"
#include "reprove/harness/formats/field_file.hpp"

namespace reprove {
namespace {

constexpr std::size_t no_place = AlignedTables::none;

// A paper may list its rows in another order, and so may a baseline of format 1. Labels that
// differ on both sides may be the times of an adaptive run, unless they were matched as rounded.
bool goes_by_first_column(const Table& golden, const TableSpec& spec, bool is_rounded) {
  const std::vector<std::size_t> named = columns_named(golden, spec.shape.row_keys[0]);
  if (spec.output->keys != std::vector<std::size_t>{0} || named.size() != 1) return false;
  std::set<std::string> ours;
  std::set<std::string> theirs;
  for (const Strings& row : spec.shape.rows) ours.insert(row_key(Strings{row[0]}));
  for (std::size_t row = 0; row < golden.row_count(); ++row)
    theirs.insert(row_key(golden, row, named));
  return ours.size() == spec.shape.rows.size() && theirs.size() == golden.row_count() &&
         (is_rounded || std::ranges::includes(ours, theirs) || std::ranges::includes(theirs, ours));
}

void prepare_for_output(Golden& golden, const TableSpec& spec) {
  const Table* table = golden.data.only_table();
  if (table == nullptr || !spec.output->shows_table) return;
  if (!golden.is_baseline)
    golden.data = golden.data.with_table(named_like(*table, spec, true, golden.notes));
  if (golden.options.keys.empty() && (!golden.is_baseline || golden.data.is_partial) &&
      goes_by_first_column(golden.data.tables[0], spec, golden.options.tolerances.overall.printed))
    golden.options.keys = {spec.shape.row_keys[0]};
  if (!golden.is_baseline || (spec.ingredients.empty() && !spec.output->is_interpolated)) return;
  try {
    const TableSpec earlier = spec.output->spec_for(golden.data);
    golden.data = dataset_of(earlier, true);
  } catch (const Error&) {
    return;  // it has the added columns already, or lacks what they are made of
  }
}

// A published file is read once, so that its hash is that of the bytes that are judged.
DataFile opened(const Path& name, Golden& golden) {
  const TableName named = table_name(name);
  if (golden.is_baseline || !is_regular_file(named.file) || fields::is_field_file(named.file))
    return DataFile(name);
  std::string bytes = read_file(named.file);
  golden.published = {named.file, sha256(bytes)};
  return {std::move(bytes), named.file, named.choice};
}

void note_place(const Table& table, Golden& golden) {
  if (!golden.published) return;
  PublishedTable& published = *golden.published;
  published.place = replace_all(table.data().origin.place, " of " + table.source(), "");
  published.caption = table.data().origin.caption;
  published.is_drawn = table.data().is_drawn();
  std::error_code absent;
  if (table.source() == published.file || !std::filesystem::is_regular_file(table.source(), absent))
    return;
  published.included = table.source();
  published.included_sha256 = sha256(read_file(published.included));
}

Golden read_golden(const Path& name, const TableSpec& spec, bool is_baseline) {
  Golden golden{.is_baseline = is_baseline, .options = options_for(spec, is_baseline)};
  const ReadOptions how{spec.options.format, spec.options.as_text};
  if (spec.output && spec.output->given.is_opaque()) {
    std::string bytes = read_file(name);
    if (!spec.output->given.source.ends_with(".gz"))
      bytes = without_gzip(std::move(bytes), name.native());
    golden.data = {.source = name, .bytes = std::make_shared<const std::string>(std::move(bytes))};
    return golden;
  }
  if (spec.output) {
    golden.data = opened(name, golden).read(how, spec.output->given.choice);
    if (golden.data.holds_fields()) golden.published.reset();
    if (const Table* table = golden.data.only_table()) note_place(*table, golden);
    prepare_for_output(golden, spec);
    return golden;
  }
  // Each value was picked from a run's output, so there is nothing to set a text against.
  const Table table = opened(name, golden).table(how);
  note_place(table, golden);
  for (const std::string& note : table.data().all_notes()) golden.notes.push_back(note + ".");
  TableData cells = named_like(table, spec, !is_baseline, golden.notes).data();
  cells.origin = {};
  cells.left_out = {};
  golden.data = Dataset::of_table(Table(std::move(cells)));
  return golden;
}

template <class Function>
Function both(const Function& first, const Function& second) {
  if (!first || !second) return first ? first : second;
  return [=](const auto&... arguments) {
    first(arguments...);
    second(arguments...);
  };
}

/// Follows a comparison, and files what it sees under the suite's cells.
class Matcher {
 public:
  Matcher(const Golden& golden, const TableSpec& spec) : golden_(golden), spec_(spec) {
    match_.cells.resize(spec.cells.size());
    match_.rows.resize(spec.shape.rows.size());
    match_.columns.resize(spec.shape.columns.size());
    if (golden.is_baseline && spec.output && !spec.output->envelopes.empty())
      enveloped_.emplace(spec);
  }

  Match run(const Strings& values, const Observer& watcher) && {
    const bool shows_cells = !spec_.output || spec_.output->shows_table;
    Observer observer{.differences = spec_.output ? &match_.differences : nullptr};
    if (shows_cells) observer.on_tables = std::bind_front(&Matcher::place, this);
    if (shows_cells && (spec_.output || !values.empty()))
      observer.on_word = std::bind_front(&Matcher::take, this);
    if (enveloped_ || (golden_.is_baseline && has_own_tolerances()))
      observer.tolerance_at = std::bind_front(&Matcher::tolerance_at, this);
    if (enveloped_) observer.on_values = std::bind_front(&Enveloped::count, &*enveloped_);
    observer.on_word = both(observer.on_word, watcher.on_word);
    observer.on_values = both(observer.on_values, watcher.on_values);
    match_.comparison = compare(golden_.data, dataset_of(spec_, golden_.is_baseline, values),
                                golden_.options, observer);
    if (enveloped_) enveloped_->discount(match_.comparison);
    if (!shows_cells) match_.rest = match_.comparison;
    match_.rest.problems = match_.comparison.problems;
    match_.rest.compared =
        std::max(match_.comparison.compared, in_cells_ + match_.rest.failed) - in_cells_;
    return std::move(match_);
  }

 private:
  [[nodiscard]] bool has_own_tolerances() const {
    return (spec_.output && !spec_.output->own_tolerances.empty()) ||
           std::ranges::any_of(
               spec_.cells, [](const Cell& cell) { return cell.baseline_tolerance.has_value(); });
  }

  const Tolerance* tolerance_at(const Spot& spot) {
    const EnvelopeStep* step = enveloped_ ? enveloped_->step_for(spot) : nullptr;
    return step != nullptr ? &step->tolerance : own_tolerance(spot);
  }

  [[nodiscard]] const Tolerance* own_tolerance(const Spot& spot) const {
    if (const auto cell = cell_at(spec_, spot)) {
      const std::optional<Tolerance>& own = spec_.cells[*cell].baseline_tolerance;
      return own ? &*own : nullptr;
    }
    if (!spec_.output) return nullptr;
    const auto fitting = spec_.output->own_tolerances.fitting(spot.name, spot.labels);
    return fitting.empty() ? nullptr : &fitting.back()->tolerance;
  }

  void place(const AlignedTables& tables) {
    const Table& table = match_.table.emplace(tables.expected);
    Strings others = table.columns();
    for (const ColumnPair& pair : tables.columns) {
      others[pair.expected].clear();
      if (const auto cell = cell_at(spec_, {&tables, {}, {pair.expected, pair.actual}}))
        match_.columns[*cell] = pair.expected;
    }
    std::ranges::copy_if(others, std::back_inserter(match_.other_columns),
                         std::not_fn(&std::string::empty));

    std::vector<std::optional<std::size_t>> rows = match_.rows;
    for (std::size_t row = 0; row < table.row_count(); ++row) {
      if (tables.actual_rows[row] < match_.rows.size()) {
        rows[tables.actual_rows[row]] = match_.rows[tables.actual_rows[row]] = row;
      } else if (tables.actual_rows[row] == no_place && row < tables.first_summary &&
                 tables.keys.size() == spec_.shape.row_keys.size()) {
        rows.emplace_back(row);
        Strings& labels = match_.other_rows.emplace_back();
        for (const std::size_t key : tables.keys) labels.push_back(table.label(row, key));
      }
    }
    read_values(table, rows);
  }

  void read_values(const Table& table, const std::vector<std::optional<std::size_t>>& rows) {
    const std::vector<ColumnPrecision> precisions = ColumnPrecision::of_all(table);
    match_.cells.clear();
    for (const auto& row : rows) {
      for (std::size_t column = 0; column < match_.columns.size(); ++column) {
        std::optional<GoldenValue>& value = match_.cells.emplace_back();
        const auto& place = match_.columns[column];
        const bool is_judged = golden_.is_baseline ? spec_.baseline_judges(column)
                                                   : spec_.role_of(column) != ColumnRole::recorded;
        if (!row || !place || table.is_blank(*row, *place)) continue;
        const auto number =
            spec_.output ? table.number(*row, *place) : table.finite_number(*row, *place);
        if (is_judged && number && std::isfinite(number->value))
          value = {table.label(*row, *place), precisions[*place].restored(*number)};
      }
    }
  }

  void take(const Spot& spot, const Word& expected, const Word& /*actual*/,
            const Mismatch* mismatch) {
    const auto cell = cell_at(spec_, spot);
    if (cell && match_.cells[*cell] && !spec_.cells[*cell].is_blank) {
      match_.cells[*cell]->is_blind = enveloped_ && enveloped_->is_blind() && mismatch == nullptr;
      in_cells_ += match_.cells[*cell]->is_blind ? 0 : 1;
      std::optional<Mismatch>& kept = match_.cells[*cell]->mismatch;
      // A picked value is a bare number, whatever stands beside the golden one.
      if (mismatch != nullptr && !kept && (spec_.output || expected.number)) kept = *mismatch;
    } else if (mismatch != nullptr) {
      ++match_.rest.failed;
      keep_among_worst(*mismatch, golden_.options.worst, match_.rest.worst);
    }
  }

  const Golden& golden_;
  const TableSpec& spec_;
  std::optional<Enveloped> enveloped_;
  Match match_;
  std::size_t in_cells_ = 0;
};

}  // namespace

Golden read_published(const TableSpec& spec) {
  return read_golden(spec.published.value(), spec, false);
}

std::optional<Golden> read_baseline(const std::optional<Path>& file, const TableSpec& spec) {
  if (!file || !fields::is_there(table_name(*file).file)) return std::nullopt;
  return read_golden(*file, spec, true);
}

Match match(const Golden& golden, const TableSpec& spec, const Strings& values,
            const Observer& watcher) {
  Match found = Matcher(golden, spec).run(values, watcher);
  for (const Finding& problem : found.comparison.problems) {
    if (!spec.output && problem.kind == Finding::Kind::repeated) throw Error("{}", problem.text);
  }
  return found;
}

}  // namespace reprove
