#include "reprove/tools/command/installation.hpp"

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/own_program.hpp"

namespace reprove::cli {

Path installed_data(const Path& name) {
  return std::filesystem::weakly_canonical(own_program().parent_path() / REPROVE_DATA_FROM_BIN /
                                           name);
}

Path rounding_library() {
  const Path file = std::filesystem::weakly_canonical(own_program().parent_path() /
                                                      REPROVE_LIBEXEC_FROM_BIN / "rounding.so");
  if (!std::filesystem::exists(file))
    throw Error("{} is missing from this installation", file.string());
  return file;
}

}  // namespace reprove::cli
