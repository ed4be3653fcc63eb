#include "reprove/suites/registry.hpp"

#include "reprove/suites/bbm/family.hpp"
#include "reprove/suites/burgers/family.hpp"
#include "reprove/suites/wave1d/family.hpp"
#include "reprove/suites/wave2d/family.hpp"

namespace reprove {

std::vector<Family> built_in_families() {
  return {
      wave1d::family(),
      wave2d::family(),
      bbm::family(),
      burgers::family(),
  };
}

}  // namespace reprove
