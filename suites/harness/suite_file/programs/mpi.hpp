#pragma once

#include "reprove/harness/base/process.hpp"

namespace reprove::suite_file {

/// What a command starts with, among several, to be the one that runs under MPI.
inline constexpr std::string_view mpi_word = "{mpi}";

/// What goes before the command: REPROVE_MPIEXEC or else mpiexec, and the count.
Strings mpi_launcher(int ranks);

/// Lets Open MPI's runs share a machine, unless the user has set these variables.
void add_mpi_defaults(const std::optional<Path>& session_folder, Strings& environment);

}  // namespace reprove::suite_file
