#include "reprove/harness/run/shards.hpp"

#include <algorithm>
#include <sstream>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/base/process.hpp"
#include "reprove/harness/base/repository.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/run/outbox.hpp"
#include "reprove/harness/run/packing.hpp"

namespace reprove {
namespace {

namespace fs = std::filesystem;

constexpr const char* manifest_name = "shard.txt";
constexpr std::string_view shard_format = "reprove shard, format 1";

std::string fingerprint(const std::vector<Job>& jobs) {
  Strings identities;
  for (const Job& job : jobs) identities.push_back(job.identity());
  std::ranges::sort(identities);
  return hash(join(identities));
}

// A line for each file that the jobs may read, or git tracks: its hash, and its path from here if
// it lies below.
std::set<std::string> sources_of(const std::vector<Job>& jobs) {
  std::set<Path> files;
  std::set<Path> folders;
  std::set<const std::vector<Path>*> lists;
  for (const Job& job : jobs) {
    if (!job.reads) continue;
    files.merge(job.reads());
    if (const Path top = repository_of(job.folder); !top.empty()) folders.insert(top);
    for (const auto& list : job.may_import) {
      if (lists.insert(list.get()).second) files.insert(list->begin(), list->end());
    }
  }
  for (const Path& folder : folders) {
    const std::string tracked = run_process({{"git", "ls-files", "-z", ":/"}, folder}).out;
    for (std::string_view rest = tracked; !rest.empty();)
      files.insert((folder / take_until(rest, {"\0", 1})).lexically_normal());
  }
  std::set<std::string> lines;
  for (const Path& file : files) {
    const Path below = file.lexically_relative(fs::current_path());
    if (fs::is_regular_file(file) && file.native().find('\n') == std::string::npos)
      lines.insert(hash_file(file) + " " +
                   (below.empty() || *below.begin() == ".." ? file : below).string());
  }
  return lines;
}

// Whoever merges need not have the solver, but must not have another.
void require_same_sources(std::istream& manifest, const Path& shard,
                          std::map<Path, std::string>& here) {
  std::string then;
  for (std::string file; std::getline((manifest >> then).ignore(), file);) {
    if (!fs::is_regular_file(file)) continue;
    if (!here.contains(file)) here[file] = hash_file(file);
    if (here[file] != then)
      throw Error("{} has changed since {} was made; run the shards again", file, shard.string());
  }
}

/// By index. Shards of an earlier run could hold stale results, so a mixture is refused.
std::map<int, Path> complete_set(const std::vector<Path>& folders, const std::string& wanted) {
  std::map<int, Path> shards;
  int count = 0;
  std::string hint;
  std::map<Path, std::string> sources;
  for (const Path& folder : folders) {
    if (!fs::is_directory(folder))
      throw Error("the folder {} is missing, and with it its shards", folder.string());
    for (const auto& entry : fs::recursive_directory_iterator(folder)) {
      if (entry.path().filename() != manifest_name) continue;
      const Path place = entry.path().parent_path();
      std::istringstream manifest(read_file(entry.path()));
      std::string first_line;
      std::string jobs;
      Shard shard;
      std::getline(manifest, first_line) >> shard.index >> shard.count >> jobs;
      if (first_line != shard_format || jobs != wanted || shard.count < 1 ||
          shard.count > most_shards) {
        hint = fmt::format(
            ". {} is damaged or for other jobs; shards and their merge need the same reprove, "
            "arguments, inputs and --simd",
            place.string());
        continue;
      }
      require_same_sources(manifest, place, sources);
      const Path& other = shards.try_emplace(shard.index, place).first->second;
      if (!fs::equivalent(other, place) || (count != 0 && count != shard.count))
        throw Error("{} is from another run than a shard beside it; remove the older ones",
                    place.string());
      count = shard.count;
    }
  }
  Strings missing;
  for (int index = 1; index <= count; ++index) {
    if (!shards.contains(index)) missing.push_back(fmt::format("{}/{}", index, count));
  }
  if (count > 0 && missing.empty()) return shards;
  throw Error(
      "{}{}",
      count == 0 ? "every shard is missing" : "missing: shard " + one_line(join(missing), 200),
      hint);
}

}  // namespace

Path run_shard(const std::vector<Job>& jobs, Shard shard, const Path& out, Runner& runner) {
  Path folder = out / fmt::format("shard-{}-of-{}", shard.index, shard.count);
  // It is written last, so that an unfinished shard is a missing one.
  fs::remove(folder / manifest_name);
  fs::remove_all(folder / "jobs");
  require_writable_folder(folder);

  const std::vector<Job> all = distinct(jobs);
  const std::vector<Job> share = shard_of(all, shard.index, shard.count);
  const std::set<std::string> before = sources_of(share);
  runner.request(share);
  runner.run();
  Strings unwritten;
  std::ranges::set_intersection(before, sources_of(share), std::back_inserter(unwritten));
  for (const Job& job : share) Outbox(folder).put(job, runner.outcome(job));
  write_file(folder / manifest_name,
             fmt::format("{}\n{} {} {}\n{}\n", shard_format, shard.index, shard.count,
                         fingerprint(all), join(unwritten, "\n")));
  return folder;
}

void merge_shards(const std::vector<Job>& jobs, const std::vector<Path>& folders, Runner& runner) {
  const std::vector<Job> all = distinct(jobs);
  const std::map<int, Path> shards = complete_set(folders, fingerprint(all));
  runner.request(jobs);
  for (const Job& job : all) {
    std::optional<Outcome> outcome;
    for (auto shard = shards.begin(); !outcome && shard != shards.end(); ++shard)
      outcome = Outbox(shard->second).get(job);
    if (!outcome)
      throw Error("no shard has a sound result for '{}'; run the shards again",
                  one_line(job.name, 200));
    runner.take_outcome(job, std::move(*outcome));
  }
}

}  // namespace reprove
