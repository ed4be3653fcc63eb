// The library's tables; see docs/library.md.
#pragma once

#include "reprove/harness/data/table.hpp"
