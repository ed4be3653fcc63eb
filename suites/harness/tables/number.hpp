// The library's reader of numbers; see docs/library.md.
#pragma once

#include "reprove/harness/data/text/number.hpp"
