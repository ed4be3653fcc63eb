// What reprove and its preloaded library tell each other. See tools/rounding/preload.cpp.
#pragma once

namespace reprove::rounding_log {

inline constexpr const char* mode_variable = "REPROVE_ROUNDING";
inline constexpr const char* file_variable = "REPROVE_ROUNDING_LOG";

inline constexpr const char* upward = "upward";
inline constexpr const char* downward = "downward";
inline constexpr const char* toward_zero = "toward zero";

/// Each entry of the file is "EVENT PID PROGRAM", and ends with a zero byte.
enum class Event : char {
  took_mode = 'T',
  left_mode = 'L',    ///< by the time that it ended
  executes = 'E',     ///< the process is about to become that program
  exec_failed = 'F',  ///< and stays what it was
  spawned = 'S'       ///< the id is the child's
};

}  // namespace reprove::rounding_log
