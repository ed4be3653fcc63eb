// The instructions that a profiler has seen, and the functions that were inlined at each.
#pragma once

#include <cstdint>
#include <vector>

#include "reprove/harness/bench/profile/profile.hpp"

namespace reprove::bench {

/// Its frames, innermost first.
using Site = std::vector<Frame>;

class Sites {
 public:
  /// What a profiler counts its addresses from.
  enum class Origin { linked_address, start_of_file };

  /// Until find_lines(), it has one frame, with that symbol. It stays where it is.
  const Site& at(std::string_view object, std::uint64_t address, std::string_view symbol);

  /// Asks addr2line about the user's own objects, if it is installed. Throws Error.
  void find_lines(Origin origin);

 private:
  std::map<std::string, std::map<std::uint64_t, Site>, std::less<>> objects_;
};

/// Takes a hexadecimal number without its 0x.
std::uint64_t take_address(std::string_view& text);

}  // namespace reprove::bench
