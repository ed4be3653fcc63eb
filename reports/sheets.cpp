#include "reprove/reports/sheets.hpp"

#include <algorithm>
#include <numeric>

namespace reprove::reports {

std::vector<std::vector<std::size_t>> columns_that_fit(const std::vector<std::size_t>& widths,
                                                       std::size_t room) {
  const std::size_t total = std::reduce(widths.begin(), widths.end());
  const std::size_t share = total / std::max<std::size_t>((total + room - 1) / room, 1);
  std::vector<std::vector<std::size_t>> sheets(1);
  std::size_t used = 0;
  for (std::size_t column = 0; column < widths.size(); ++column) {
    if (used > 0 && (used >= share || used + widths[column] > room)) {
      sheets.emplace_back();
      used = 0;
    }
    sheets.back().push_back(column);
    used += widths[column];
  }
  return sheets;
}

}  // namespace reprove::reports
