// Where this program is, and how to start it again.
#pragma once

#include "reprove/harness/base/files.hpp"

namespace reprove {

/// Keeps the arguments, and puts the environment back as it was before the tarball's launcher.
/// Call it first in main().
void record_our_start(int argc, const char* const* argv);

/// The file that the user started: the launcher, if there is one.
Path own_program();

/// That file, and the arguments that were recorded.
Strings own_command_line();

/// A program that the tarball carries, by its path there. Elsewhere just its name, to find on PATH.
std::string bundled_or_on_path(const std::string& name);

}  // namespace reprove
