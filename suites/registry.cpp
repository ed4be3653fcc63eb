#include "reprove/suites/registry.hpp"

#include "every_family.hpp"

namespace reprove {

std::vector<Family> built_in_families() { return every_family(); }

}  // namespace reprove
