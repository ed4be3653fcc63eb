#include "reprove/tools/command/suites/init.hpp"

#include <memory>

#include "reprove/tools/command/command.hpp"
#include "starter_suite.hpp"

namespace reprove::cli {
namespace {

int run(const Path& file) {
  write_new_suite(file, starter_suite);
  fmt::print(
      "Wrote {0}. It runs as it is; put your own command in it, then:\n"
      "  reprove check {0}     judges it and writes a report\n"
      "  reprove accept {0}    records the results as the baseline\n",
      file.string());
  return 0;
}

}  // namespace

void write_new_suite(const Path& file, std::string_view text) {
  if (file.extension() != ".toml")
    throw Error("a suite file's name must end in .toml, and {} does not", file.string());
  if (std::filesystem::exists(std::filesystem::symlink_status(file)))
    throw Error("{} exists already; name another file", file.string());
  write_file(file, text, Durability::synced);
}

Subcommand init_command() {
  const auto file = std::make_shared<Path>("reprove.toml");
  return {"init",
          "Write a commented suite file to start from",
          {text("file", "FILE.toml", "reprove.toml by default", *file)},
          [file] { return run(*file); }};
}

}  // namespace reprove::cli
