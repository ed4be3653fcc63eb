#include "reprove/harness/check/order_fit.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "reprove/harness/analysis/order.hpp"
#include "reprove/harness/data/precision.hpp"

namespace reprove {
namespace {

// Whether errors that round to the printed ones can give an order that rounds to the printed one.
bool can_give(const Number& first, const Number& second, const std::array<double, 2>& steps,
              const Number& order) {
  const double first_half = printed_unit(first) / 2;
  const double second_half = printed_unit(second) / 2;
  if (first.value <= first_half || second.value <= second_half) return false;
  const double one =
      fitted_order(steps, std::array{first.value - first_half, second.value + second_half});
  const double other =
      fitted_order(steps, std::array{first.value + first_half, second.value - second_half});
  const double nearest = std::clamp(order.value, std::min(one, other), std::max(one, other));
  return std::abs(nearest - order.value) <= printed_unit(order) / 2;
}

}  // namespace

void relate_orders_to_errors(const TableSpec& spec, TableResult& table) {
  const TableShape& shape = table.shape;
  for (std::size_t i = 0; i < spec.cells.size(); ++i) {
    const std::optional<OrderOf>& of = spec.cells[i].order_of;
    CellResult& order = table.cells[i];
    if (!of || order.paper != PaperVerdict::differs) continue;
    const CellResult& own = table.cells[shape.index(i / shape.columns.size(), of->column)];
    const CellResult& other = table.cells[shape.index(of->other_row, of->column)];
    order.fits_published_errors = can_give(own.printed, other.printed, of->steps, order.printed);
    order.has_differing_errors =
        own.paper == PaperVerdict::differs || other.paper == PaperVerdict::differs;
  }
}

}  // namespace reprove
