#include "reprove/harness/analysis/printed/describing.hpp"

#include <fmt/format.h>

#include <array>

namespace reprove::printed {
namespace {

// Where names repeat or are lacking, only the place tells columns apart.
std::string quoted_name(const Panel& panel, std::size_t place) {
  const Column& column = panel.columns[place];
  const bool is_legible = !column.name.empty() && column.name != "\ufffd";
  std::string name = !is_legible ? "" : "‘" + one_line(column.name, 100) + "’";
  if (!name.empty() && std::ranges::count(panel.columns, column.name, &Column::name) == 1)
    return name;
  const auto first = std::ranges::find_if(column.entries, &Entry::has_number);
  if (first == column.entries.end()) return name;
  const auto last =
      std::find_if(column.entries.rbegin(), column.entries.rend(), std::mem_fn(&Entry::has_number));
  const std::string where = first->column == last->column
                                ? fmt::format("column {}", first->column + 1)
                                : fmt::format("row {}", first->row + 1);
  return name.empty() ? where : fmt::format("{} in {}", name, where);
}

std::string grid_in_words(const Panel& panel, const GridSense& sense) {
  using enum Sense;
  if (!sense.column || sense.kind == constant || sense.kind == implied) return sense.formula();
  const std::string name = quoted_name(panel, *sense.column);
  if (sense.kind == step) return "the step h from " + name;
  if (sense.kind == level) return fmt::format("{} of {}", sense.formula(), name);
  return fmt::format("{} and N from {}{}", sense.formula(),
                     sense.side ? fmt::format("side {} of ", *sense.side + 1) : "", name);
}

std::string formula_in_words(const Interpretation& by) {
  constexpr std::array<std::array<const char*, 2>, 10> words{{
      {"log(e₁/e₂) / log(h₁/h₂)", "log(e₂/e₁) / log(h₁/h₂)"},
      {"the ratio e₁/e₂", "the ratio e₂/e₁"},
      {"the order against the first grid", "minus the order against the first grid"},
      {"log((e₁ − e₂)/(e₂ − e₃)) / log(h₂/h₃)", "log((e₂ − e₃)/(e₁ − e₂)) / log(h₂/h₃)"},
      {"the ratio (e₁ − e₂)/(e₂ − e₃)", "the ratio (e₂ − e₃)/(e₁ − e₂)"},
      {"log(e₃/e₂) / log(e₂/e₁)", "log(e₂/e₃) / log(e₂/e₁)"},
      {"log(e₂) / log(e₁)", "−log(e₂) / log(e₁)"},
      {"e₂/e₁²", "e₁²/e₂"},
      {"the least-squares slope of log e against log h",
       "the least-squares slope of log e against log(1/h)"},
      {"some mean of the orders between successive grids",
       "minus some mean of the orders between successive grids"},
  }};
  std::string text = words.at(static_cast<std::size_t>(by.formula)).at(by.is_reversed ? 1 : 0);
  if (const std::size_t taken = rows_taken(by.formula); by.rows_ahead > 0)
    text += fmt::format(", printed beside e{}", taken - by.rows_ahead == 1 ? "₁" : "₂");
  return text;
}

std::string method_in_words(const Panel& panel, const Interpretation& by) {
  std::string text = formula_in_words(by);
  if (uses_steps(by.formula)) text += ", with " + grid_in_words(panel, by.grid->sense());
  if (by.base > 0) text += fmt::format(", from the logarithms of e to base {:.3g}", by.base);
  return text;
}

}  // namespace

std::string column_in_words(const Panel& panel, const Interpretation& by, std::size_t column) {
  if (column != by.orders) return quoted_name(panel, column);
  return fmt::format("the {} of {}", is_ratio(by.formula) ? "ratio" : "order",
                     quoted_name(panel, by.errors));
}

std::string cell_in_words(const Panel& panel, const Interpretation& by, const Trial& trial,
                          std::size_t row, std::size_t column) {
  std::string text = column_in_words(panel, by, column);
  const Entry* label = by.grid->label(panel, row);
  if (is_fit(by.formula) && column == by.orders) {
    text += " over all grids";
  } else if (label != nullptr && column != by.grid->sense().column) {
    const std::string& name = panel.columns[*by.grid->sense().column].name;
    text += fmt::format(" at {}{}", name.empty() ? "" : one_line(name, 60) + " = ", label->text);
  } else {
    const std::vector<std::size_t>& rows = by.study(trial).rows;
    text += fmt::format(" for grid {}", std::ranges::find(rows, row) - rows.begin() + 1);
  }
  const std::string& study = by.study(trial).name;
  return study.empty() ? text : fmt::format("{} ({})", text, study);
}

Strings readings_of(const Panel& panel, const std::vector<Fit>& fits) {
  std::vector<std::pair<std::string, Strings>> methods;
  for (const Fit& fit : fits) {
    const std::string method = method_in_words(panel, fit.by);
    if (std::ranges::count(methods, method, [](auto& one) { return one.first; }) == 0)
      methods.push_back({method, {}});
    Strings& errors =
        std::ranges::find(methods, method, [](auto& one) { return one.first; })->second;
    const std::string name = quoted_name(panel, fit.by.errors);
    if (std::ranges::count(errors, name) == 0) errors.push_back(name);
  }
  Strings sentences;
  constexpr std::size_t most_named = 6;
  for (auto& [method, errors] : methods) {
    if (const std::size_t count = errors.size(); count > most_named) {
      errors.resize(most_named - 1);
      errors.push_back(fmt::format("and {} more", count - errors.size()));
    }
    sentences.push_back(fmt::format("{}, where e is {}", method, join(errors)));
  }
  return sentences;
}

}  // namespace reprove::printed
