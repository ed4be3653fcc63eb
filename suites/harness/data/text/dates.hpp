// Dates and times of day, which may differ between two runs.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace reprove {

/// The line with one and the same word in place of each date and each time of day; nothing if it
/// has none. What could be a length of time, as "Elapsed: 00:01:12" is, stays as it is.
std::optional<std::string> without_dates(std::string_view line);

}  // namespace reprove
