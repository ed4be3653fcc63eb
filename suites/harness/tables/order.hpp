// The library's orders of convergence; see docs/library.md.
#pragma once

#include "reprove/harness/analysis/order.hpp"
