#include "reprove/tools/command/installation.hpp"

#include "reprove/harness/base/own_program.hpp"

namespace reprove::cli {

Path installed_data(const Path& name) {
  return std::filesystem::weakly_canonical(own_program().parent_path() / REPROVE_DATA_FROM_BIN /
                                           name);
}

}  // namespace reprove::cli
