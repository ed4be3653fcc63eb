// The library's tolerances; see docs/library.md.
#pragma once

#include "reprove/harness/compare/tolerance.hpp"
