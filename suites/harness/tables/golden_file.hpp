// The library's golden files; see docs/library.md.
#pragma once

#include "reprove/harness/compare/golden_file.hpp"
