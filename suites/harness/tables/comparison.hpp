// The library's compare(); see docs/library.md.
#pragma once

#include "reprove/harness/compare/comparison.hpp"
