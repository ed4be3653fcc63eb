#include "reprove/harness/run/cache.hpp"

#include <cmath>
#include <memory>

#include "reprove/tools/command/command.hpp"

namespace reprove::cli {
namespace {

constexpr double day = 86400;

struct CacheOptions {
  Path folder = Cache::default_folder();
  double days = 30;
  double gigabytes = HUGE_VAL;
  bool all = false;
};

std::string amount(std::size_t files, double bytes) {
  return fmt::format("{}, {:.1f} MB", counted(files, "file"), bytes / 1e6);
}

std::vector<Cache::Entry> entries_in(const Path& folder) {
  if (std::filesystem::is_regular_file(folder))
    throw Error("{} is a file, not a cache", folder.string());
  return Cache(folder).entries();
}

int list(const CacheOptions& options) {
  constexpr std::array kinds{"result", "checkpoint", "image", "damaged", "unfinished"};
  const std::vector<Cache::Entry> entries = entries_in(options.folder);
  if (!entries.empty()) fmt::print("{:<10} {:>10} {:>9}  {}\n", "kind", "kB", "days idle", "job");
  for (const Cache::Entry& entry : entries) {
    fmt::print(
        "{:<10} {:>10.1f} {:>9.1f}  {}\n", kinds.at(static_cast<std::size_t>(entry.kind)),
        entry.bytes / 1e3, entry.idle_seconds / day,
        entry.job_name.empty() ? entry.file.filename().string() : one_line(entry.job_name, 300));
  }
  fmt::print("{} in {}\n", amount(entries.size(), total_bytes(entries)), options.folder.string());
  return 0;
}

int prune(const CacheOptions& options) {
  const std::vector<Cache::Entry> all = entries_in(options.folder);
  const std::vector<Cache::Entry> kept =
      Cache::prune(all, options.all ? -HUGE_VAL : options.days * day, options.gigabytes * 1e9);
  fmt::print("Removed {}; kept {}.\n",
             amount(all.size() - kept.size(), total_bytes(all) - total_bytes(kept)),
             amount(kept.size(), total_bytes(kept)));
  return 0;
}

}  // namespace

Subcommand cache_command() {
  const auto options = std::make_shared<CacheOptions>();
  const Option folder = text("--cache", "DIR", "~/.cache/reprove by default", options->folder);
  return {.name = "cache",
          .help = "List or prune the kept results, checkpoints and images",
          .subcommands = {{"list",
                           "Every entry, the longest idle first",
                           {folder},
                           [options] { return list(*options); }},
                          {"prune",
                           "Remove what is damaged or long idle",
                           {folder,
                            amount_option("--older-than", "DAYS",
                                          "Since its last use; 30 by default", options->days),
                            amount_option("--max-size", "GB",
                                          "Then remove the longest idle, until the rest fits",
                                          options->gigabytes),
                            flag("--all", "Remove everything", options->all)},
                           [options] { return prune(*options); }}}};
}

}  // namespace reprove::cli
