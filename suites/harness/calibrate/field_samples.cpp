#include <algorithm>
#include <limits>
#include <map>

#include "reprove/harness/calibrate/samples.hpp"
#include "reprove/harness/check/golden/golden.hpp"

namespace reprove::calibration {
namespace {

using fields::Array, fields::Frame;
using Watcher = std::function<void(const ValuePairs&)>;

/// The digits to which a field was written, as its values betray them. A file of text keeps either
/// its decimals or its significant digits fixed, as a table's column does.
class FieldPrecision {
 public:
  void take_in(std::span<const double> values, const Array& array) {
    is_single_ = is_single_ || array.element.is_single();
    is_whole_ = is_whole_ && array.is_integer();
    for (std::size_t i = 0; i < values.size() && !is_in_full() && !is_whole_; ++i) {
      if (!std::isfinite(values[i]) || values[i] == 0) continue;
      const Number number = parse_number(shortest(values[i])).value();
      if (distinct_.size() < enough_values) distinct_.insert(values[i]);
      most_digits_ = std::max(most_digits_, number.digits);
      finest_place_ = std::min(finest_place_, number.last_place);
    }
  }

  [[nodiscard]] int most_digits() const {
    return is_in_full() || is_cut_short() ? most_digits_ : 0;
  }
  [[nodiscard]] bool is_whole() const { return is_whole_; }

  [[nodiscard]] double unit(double value) const {
    if (is_whole_ || value == 0) return 0;
    const double last_bit =
        is_single_ ? std::numeric_limits<float>::epsilon() * std::abs(value) : 0;
    if (!is_cut_short()) return last_bit;
    const double place = std::floor(std::log10(std::abs(value)) + 1e-12) + 1 - most_digits_;
    return std::max(last_bit, std::pow(10.0, std::max<double>(place, finest_place_)));
  }

 private:
  [[nodiscard]] bool is_in_full() const { return most_digits_ >= (is_single_ ? 8 : 16); }

  // A few values such as 0.125 are short by themselves.
  static constexpr std::size_t enough_values = 10;
  [[nodiscard]] bool is_cut_short() const {
    return !is_in_full() && distinct_.size() == enough_values;
  }

  [[nodiscard]] std::string shortest(double value) const {
    return is_single_ ? fmt::format("{}", static_cast<float>(value)) : full_precision(value);
  }

  bool is_single_ = false;
  bool is_whole_ = true;
  int most_digits_ = 0;
  int finest_place_ = 0;
  std::set<double> distinct_;
};

// Printing follows the rounding mode too, so times and coordinates in a text may be a digit off.
Dataset in_step_with(const Dataset& first, Dataset other) {
  for (std::size_t i = 0; i < other.steps.size(); ++i) {
    if (other.steps.size() == first.steps.size()) other.steps[i].time = first.steps[i].time;
    other.steps[i].load = [load = other.steps[i].load] {
      Frame frame = load();
      frame.mesh = nullptr;
      for (fields::Field& field : frame.fields) field.mesh = nullptr;
      return frame;
    };
  }
  return other;
}

class FieldSamples final : public Samples {
 public:
  explicit FieldSamples(const SuiteRun& first)
      : suite_(first.suite), spec_(suite_.table.value()), first_(spec_.output->given) {
    const Comparison own = compare(first_, first_, {}, precision_watcher());
    if (!own.passed())
      throw Error("the output would not match even itself: {}", worst_of(own).cause);
  }

  void add(const Rerun& rerun, const SuiteRun& run) override {
    if (!holds_fields(run.suite)) throw Error("the output no longer holds fields");
    Dataset output = run.suite.table->output->given;
    const Watcher watcher = rerun.kind != Rerun::Kind::differs ? precision_watcher() : Watcher();
    const Tolerances any{{.absolute = HUGE_VAL}};
    Comparison comparison = compare(first_, output, any, watcher);
    if (rerun.kind == Rerun::Kind::rounding) {
      if (!comparison.problems.empty()) {
        output = in_step_with(first_, output);
        comparison = compare(first_, output, any, watcher);
      }
      if (!comparison.passed())
        findings.push_back(fmt::format("With {}, {}", rerun.name, worst_of(comparison).cause));
      add_escapes(run.jobs, run.runner, escapes_);
    }
    runs_.emplace_back(std::move(output));
  }

  void add_nothing() override { runs_.emplace_back(); }

  std::string add_baseline() override {
    const Dataset stored = read_baseline(suite_.baseline, spec_).value().data;
    runs_.emplace_back(stored);
    return worst_of(compare(stored, first_, {{.absolute = HUGE_VAL}})).cause;
  }

  std::vector<Column> columns(const std::vector<Rerun>& reruns) override {
    std::map<std::string, std::map<std::optional<double>, Part>> parts;
    for_each_pair(first_, [&](const ValuePairs& pairs, const FieldPrecision& precision) {
      Part& part = parts[pairs.field.given_name()][pairs.time];
      part.moves.resize(reruns.size());
      for (const double value : pairs.expected) {
        if (std::isfinite(value)) part.add_value(value, precision.unit(value));
      }
    });
    for (std::size_t rerun = 0; rerun < reruns.size(); ++rerun) {
      if (!runs_[rerun] || reruns[rerun].kind == Rerun::Kind::differs) continue;
      for_each_pair(*runs_[rerun], [&](const ValuePairs& pairs, const FieldPrecision& precision) {
        auto& steps = parts.at(pairs.field.given_name());
        Part& part = steps.size() == 1 ? steps.begin()->second : steps.at(pairs.time);
        for (std::size_t i = 0; i < pairs.expected.size(); ++i) {
          const double value = pairs.expected[i];
          if (std::isfinite(value - pairs.actual[i]))
            part.add_move(rerun, value, pairs.actual[i], precision.unit(value));
        }
      });
    }
    std::vector<Column> all;
    for (auto& [name, steps] : parts) {
      const FieldPrecision& precision = precisions_.at(name);
      Column& column = all.emplace_back(Column{
          name, {}, {}, precision.most_digits(), precision.is_whole(), false, escapes_, true});
      for (auto& [time, part] : steps) {
        part.name = fmt::format("field {}{}", one_line(name),
                                time ? fmt::format(" at t = {:.9g}", *time) : "");
        part.time = time;
        column.parts.push_back(std::move(part));
        rows_.push_back({name, time ? fmt::format("{:.9g}", *time) : ""});
      }
    }
    return all;
  }

  void show(const std::vector<std::vector<StableValue>>& parts,
            Calibration& calibration) const override {
    calibration.shape = {{"field", "time"}, rows_, {"largest magnitude"}};
    for (const auto& steps : parts)
      calibration.values.insert(calibration.values.end(), steps.begin(), steps.end());
  }

  [[nodiscard]] Excess excess(std::size_t rerun,
                              const std::vector<Proposal>& proposals) const override {
    if (!runs_[rerun]) return {};
    return excess_between(first_, *runs_[rerun], proposals);
  }

  [[nodiscard]] Excess excess_over_baseline(const std::vector<Proposal>& proposals) const override {
    return excess_between(read_baseline(suite_.baseline, spec_).value().data, first_, proposals);
  }

 private:
  [[nodiscard]] Excess excess_between(const Dataset& expected, const Dataset& actual,
                                      const std::vector<Proposal>& proposals) const {
    Golden golden{.is_baseline = true, .data = expected, .options = spec_.options};
    golden.options.tolerances = {spec_.baseline_tolerance.overall};
    for (const Proposal& proposal : proposals)
      golden.options.tolerances.columns.emplace_back(proposal.column, proposal.tolerance);
    const TableSpec whole{.output =
                              WholeOutput{.judged = actual, .envelopes = envelopes_in(proposals)}};
    return worst_of(match(golden, whole).comparison);
  }

  [[nodiscard]] Comparison compare(const Dataset& expected, const Dataset& actual,
                                   const Tolerances& tolerances,
                                   const Watcher& watcher = {}) const {
    CompareOptions options = spec_.options;
    options.tolerances = tolerances;
    return reprove::compare(expected, actual, options, {.on_values = watcher});
  }

  Watcher precision_watcher() {
    return [this](const ValuePairs& pairs) {
      precisions_[pairs.field.given_name()].take_in(pairs.actual, *pairs.field.array());
    };
  }

  template <class Visit>
  void for_each_pair(const Dataset& other, const Visit& visit) const {
    std::ignore = compare(first_, other, {{.absolute = HUGE_VAL}}, [&](const ValuePairs& pairs) {
      visit(pairs, precisions_.at(pairs.field.given_name()));
    });
  }

  Suite suite_;
  const TableSpec& spec_;
  Dataset first_;
  std::vector<std::optional<Dataset>> runs_;
  std::map<std::string, FieldPrecision> precisions_;
  std::set<std::string> escapes_;
  std::vector<Strings> rows_;
};

}  // namespace

std::unique_ptr<Samples> field_samples(const SuiteRun& first) {
  return std::make_unique<FieldSamples>(first);
}

}  // namespace reprove::calibration
