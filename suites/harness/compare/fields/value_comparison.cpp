#include "reprove/harness/compare/fields/value_comparison.hpp"

#include <cstring>

#include "reprove/harness/base/parallel.hpp"
#include "reprove/harness/compare/difference.hpp"
#include "reprove/harness/compare/norms.hpp"

namespace reprove::fields {
namespace {

/// Values of both sides that go together.
template <class T>
struct Batch {
  std::array<std::vector<T>, 2> values;
  std::function<std::size_t(std::size_t side, std::size_t i)> index;  ///< in that side's array
};

template <class T>
class Batches {
 public:
  explicit Batches(const MatchedArrays& matched) : matched_(matched) {
    on_both_sides([&](std::size_t side) {
      readers_[side] = matched.arrays[side].open();
      if (matched.rows != nullptr)
        wholes_[side] = readers_[side](Box::whole(matched.arrays[side].shape));
    });
  }

  void for_each(const std::function<void(const Batch<T>&)>& visit) {
    matched_.rows != nullptr ? for_each_of_pairs(visit) : for_each_of_boxes(visit);
  }

 private:
  void on_both_sides(const std::function<void(std::size_t)>& work) {
    side_by_side([&](std::size_t side) { blaming(matched_.places[side], [&] { work(side); }); });
  }

  void for_each_of_boxes(const std::function<void(const Batch<T>&)>& visit) {
    const auto& arrays = matched_.arrays;
    Batch<T> last;  // which is visited while the next is read
    for_each_box(arrays[0].shape, {arrays[0].grain, arrays[1].grain}, [&](const Box& box) {
      const auto read = [&](std::size_t side) {
        decode(arrays[side], readers_[side](box).view(), batch_.values[side]);
      };
      if (last.index) {
        side_by_side([&](std::size_t task) { task == 0 ? visit(last) : on_both_sides(read); });
      } else {
        on_both_sides(read);
      }
      batch_.index = [&arrays, box](std::size_t /*side*/, std::size_t i) {
        return box.place_of(i, arrays[0].shape);
      };
      std::swap(last, batch_);
    });
    if (last.index) visit(last);
  }

  void for_each_of_pairs(const std::function<void(const Batch<T>&)>& visit) {
    const Extents& shape = matched_.arrays[0].shape;
    const std::size_t width = count_of({shape.begin() + 1, shape.end()});
    std::array<std::string, 2> gathered;
    for (std::span rest(*matched_.rows); !rest.empty() && width > 0;) {
      const std::span pairs = rest.first(std::min(rest.size(), 1 + 100'000 / width));
      rest = rest.subspan(pairs.size());
      const auto row = [&](std::size_t side, std::size_t i) {
        return side == 0 ? pairs[i].expected : pairs[i].actual;
      };
      on_both_sides([&](std::size_t side) {
        const std::size_t size = width * matched_.arrays[side].element.size;
        gathered[side].resize(pairs.size() * size);
        for (std::size_t i = 0; i < pairs.size(); ++i) {
          if (i + 16 < pairs.size())
            __builtin_prefetch(wholes_[side].data() + row(side, i + 16) * size);
          std::memcpy(&gathered[side][i * size], wholes_[side].data() + row(side, i) * size, size);
        }
        decode(matched_.arrays[side], gathered[side], batch_.values[side]);
      });
      batch_.index = [&](std::size_t side, std::size_t i) {
        return row(side, i / width) * width + i % width;
      };
      visit(batch_);
    }
  }

  const MatchedArrays& matched_;
  std::array<BoxReader, 2> readers_;
  std::array<Bytes, 2> wholes_;
  Batch<T> batch_;
};

std::span<const double> as_doubles(const std::vector<double>& values) { return values; }
std::vector<double> as_doubles(const std::vector<long double>& values) {
  return {values.begin(), values.end()};
}

struct Failure {
  Difference difference;
  std::array<long double, 2> values;
  std::array<std::size_t, 2> indices;
};

// Where nothing is allowed, every severity is infinite.
bool is_worse(const Difference& a, const Difference& b) {
  return std::pair(a.severity(), a.size) > std::pair(b.severity(), b.size);
}

std::string shown(long double value, const Array& array) {
  const auto real = static_cast<double>(value);
  if (is_no_value(real)) return "no value";
  if (array.is_integer()) return fmt::format("{:.0f}", value);
  return array.element.is_single() && static_cast<float>(real) == real
             ? fmt::format("{}", static_cast<float>(real))
             : fmt::format("{}", real);
}

std::optional<Difference> judge_stored(double expected, double actual, const Rule& rule,
                                       ColumnComparison& column) {
  if (is_no_value(expected)) return Difference{"only the expected side has a fill value"};
  if (is_no_value(actual)) return Difference{"a fill value stands in its place"};
  return judge_value(expected, actual, rule, column);
}

template <class T>
class ValueComparer {
 public:
  ValueComparer(const MatchedArrays& matched, const CompareOptions& options,
                ColumnComparison& column, std::vector<double>* differences)
      : matched_(matched),
        limit_(options.worst),
        same_nan_(options.same_nan),
        column_(column),
        differences_(differences),
        tolerance_(matched.tolerance) {}

  ValueAccount run(std::vector<Mismatch>& worst) && {
    Batches<T> batches(matched_);
    if (Norms::are_needed_by(tolerance_)) resolve_tolerance(batches);
    if (tolerance_.ulp && matched_.arrays[0].element.is_single() &&
        matched_.arrays[1].element.is_single())
      tolerance_.ulp = std::min<std::uint64_t>(*tolerance_.ulp, 0xffff'ffff)
                       << 29U;  // a float has 29 bits fewer
    if (differences_ != nullptr) differences_->assign(count_of(matched_.arrays[0].shape), 0);
    batches.for_each([&](const Batch<T>& batch) {
      const auto& [expected, actual] = batch.values;
      if (matched_.watch) matched_.watch(as_doubles(expected), as_doubles(actual), tolerance_);
      column_.compared += expected.size();
      T peak = 0;
      for (std::size_t i = 0; i < expected.size(); ++i) {
        if (actual[i] - expected[i] != 0) {  // also for NaN and infinity
          compare(batch, i);
        } else {
          peak = std::max(peak, std::abs(expected[i]));
        }
      }
      column_.peak = std::max(column_.peak, static_cast<double>(peak));
    });
    column_.compared -= account_.filled;
    column_.failed += failed_ - kept_.size();
    for (const Failure& failure : kept_)
      record(failure.difference, limit_, column_, worst, [&] { return mismatch(failure); });
    account_.severity = kept_.empty() ? 0 : kept_[0].difference.severity();
    return account_;
  }

 private:
  void resolve_tolerance(Batches<T>& batches) {
    Norms norms;
    batches.for_each([&](const Batch<T>& batch) {
      const auto& [expected, actual] = batch.values;
      for (std::size_t i = 0; i < expected.size(); ++i) {
        if (expected[i] != matched_.arrays[0].background)
          norms.add(static_cast<double>(expected[i]), static_cast<double>(actual[i]));
      }
    });
    if (tolerance_.l2)
      column_.relative_l2 = std::max(column_.relative_l2.value_or(0), norms.relative_l2());
    tolerance_ = norms.resolved(tolerance_);
  }

  void compare(const Batch<T>& batch, std::size_t i) {
    const T expected = batch.values[0][i];
    const T actual = batch.values[1][i];
    const auto change = static_cast<double>(actual - expected);
    if (differences_ != nullptr) {
      double& kept = (*differences_)[batch.index(0, i)];
      if (!std::isnan(kept) && !(std::abs(kept) > std::abs(change))) kept = change;
    }
    if (is_no_value(static_cast<double>(expected)) && is_no_value(static_cast<double>(actual))) {
      ++account_.filled;
      return;
    }
    if (std::isfinite(change))
      column_.largest_difference = std::max(column_.largest_difference, std::abs(change));
    const auto difference =
        matched_.is_exact && std::isfinite(change)
            ? Difference{.cause = "integers must be equal", .size = std::abs(change)}
            : judge_stored(static_cast<double>(expected), static_cast<double>(actual),
                           {tolerance_, same_nan_}, column_);
    if (!difference) return;
    ++failed_;
    if (kept_.size() > limit_ && !is_worse(*difference, kept_.back().difference)) return;
    kept_.insert(std::ranges::upper_bound(kept_, *difference, is_worse, &Failure::difference),
                 {*difference, {expected, actual}, {batch.index(0, i), batch.index(1, i)}});
    if (kept_.size() > limit_ + 1) kept_.pop_back();
  }

  [[nodiscard]] Mismatch mismatch(const Failure& failure) const {
    const std::size_t side = failure.difference.blames_expected ? 0 : 1;
    return {.place = matched_.places[side],
            .row = matched_.locate(side, failure.indices[side]),
            .column = column_.name,
            .expected = shown(failure.values[0], matched_.arrays[0]),
            .actual = shown(failure.values[1], matched_.arrays[1]),
            .remedy = {Remedy::Option::ignore, matched_.name}};
  }

  const MatchedArrays& matched_;
  std::size_t limit_;
  bool same_nan_;
  ColumnComparison& column_;
  std::vector<double>* differences_;
  Tolerance tolerance_;
  ValueAccount account_;
  std::size_t failed_ = 0;
  std::vector<Failure> kept_;  ///< worst first; at least one, for the column
};

}  // namespace

ValueAccount compare_values(const MatchedArrays& matched, ColumnComparison& column,
                            Findings& findings, std::vector<double>* differences) {
  const auto exceeds_double = [](const Array& array) {
    return array.is_integer() && array.element.size == 8;
  };
  if (std::ranges::any_of(matched.arrays, exceeds_double))
    return ValueComparer<long double>(matched, findings.options, column, differences)
        .run(findings.result.worst);
  return ValueComparer<double>(matched, findings.options, column, differences)
      .run(findings.result.worst);
}

}  // namespace reprove::fields
