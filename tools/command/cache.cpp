#include "reprove/harness/run/cache.hpp"

#include <cmath>
#include <memory>

#include "reprove/tools/command/command.hpp"

namespace reprove::cli {
namespace {

using Kind = Cache::Entry::Kind;

constexpr double day = 86400;

struct CacheOptions {
  Path folder = Cache::default_folder();
  double days = 30;
  double gigabytes = HUGE_VAL;
  bool all = false;
};

double total_bytes(const std::vector<Cache::Entry>& entries) {
  double bytes = 0;
  for (const Cache::Entry& entry : entries) bytes += entry.bytes;
  return bytes;
}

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
  std::vector<Cache::Entry> entries = entries_in(options.folder);
  const std::size_t files = entries.size();
  const double bytes = total_bytes(entries);
  const auto remove_if = [&](const auto& is_unwanted) {
    double left = total_bytes(entries);
    std::erase_if(entries, [&](const Cache::Entry& entry) {
      const bool is_being_written = entry.kind == Kind::draft && entry.idle_seconds < 3600;
      if (is_being_written || !is_unwanted(entry, left)) return false;
      std::filesystem::remove(entry.file);
      left -= entry.bytes;
      return true;
    });
  };
  remove_if([&](const Cache::Entry& entry, double /*left*/) {
    return options.all || entry.kind == Kind::damaged || entry.kind == Kind::draft ||
           entry.idle_seconds >= options.days * day;
  });
  remove_if(
      [&](const Cache::Entry& /*entry*/, double left) { return left > options.gigabytes * 1e9; });
  fmt::print("Removed {}; kept {}.\n", amount(files - entries.size(), bytes - total_bytes(entries)),
             amount(entries.size(), total_bytes(entries)));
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
