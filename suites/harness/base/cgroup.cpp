// The files are those of cgroups(7) and proc_pid_mountinfo(5).
#include "reprove/harness/base/cgroup.hpp"

#include <algorithm>
#include <fstream>
#include <optional>
#include <sstream>

namespace reprove {
namespace {

bool lists(const std::string& commas, const std::string& item) {
  return ("," + commas + ",").find("," + item + ",") != std::string::npos;
}

/// Where the process is in the hierarchy of this controller. Version 2's has no name.
std::optional<Path> own_cgroup(const Path& process, const std::string& controller) {
  std::ifstream lines(process / "cgroup");
  for (std::string id, controllers, path; std::getline(lines, id, ':') &&
                                          std::getline(lines, controllers, ':') &&
                                          std::getline(lines, path);) {
    if (lists(controllers, controller)) return path;
  }
  return std::nullopt;
}

// systemd writes \x2d in the names of its cgroups.
Path unescaped(const std::string& mount_path) {
  return replace_all(replace_all(mount_path, "\\040", " "), "\\134", "\\");
}

/// The folders of that cgroup and of each above it, as far as they are mounted. In a container the
/// mount may begin at the container's own.
std::vector<Path> cgroup_folders(const Path& process, const std::string& controller) {
  std::vector<Path> folders;
  const std::optional<Path> own = own_cgroup(process, controller);
  std::ifstream mounts(process / "mountinfo");
  for (std::string line; own && std::getline(mounts, line);) {
    std::string skipped, top, mount_point, type, options;
    std::istringstream(line) >> skipped >> skipped >> skipped >> top >> mount_point;
    std::istringstream(line.substr(line.find(" - ") + 1)) >> skipped >> type >> skipped >> options;
    if (controller.empty() ? type != "cgroup2" : type != "cgroup" || !lists(options, controller))
      continue;
    const Path below_top = own->lexically_relative(unescaped(top));
    if (below_top.empty() || *below_top.begin() == "..") continue;
    folders.push_back(unescaped(mount_point));
    for (const Path& name : below_top) folders.push_back(folders.back() / name);
  }
  return folders;
}

/// A missing file, "max" and -1 all mean that there is no limit.
double limit_in(const Path& file) {
  double limit = 0;
  return std::ifstream(file) >> limit && limit >= 0 ? limit : HUGE_VAL;
}

/// Without cached files, which the kernel drops to make room.
double bytes_held(const Path& usage, const std::string& prefix) {
  double bytes = 0;
  std::ifstream(usage) >> bytes;
  std::ifstream statistics(usage.parent_path() / "memory.stat");
  std::string name;
  for (double value = 0; statistics >> name >> value;) {
    if (name == prefix + "active_file" || name == prefix + "inactive_file") bytes -= value;
  }
  return std::max(bytes, 0.0);
}

}  // namespace

CgroupLimits cgroup_limits(const Path& process) {
  CgroupLimits limits;
  const auto tighten = [](double& limit, double value) { limit = std::clamp(value, 0.0, limit); };
  for (const Path& folder : cgroup_folders(process, "")) {
    if (double quota = 0, period = 0; std::ifstream(folder / "cpu.max") >> quota >> period)
      tighten(limits.cores, quota / period);
    // Above memory.high nothing is killed, but everything crawls.
    const double limit =
        std::min(limit_in(folder / "memory.max"), limit_in(folder / "memory.high"));
    tighten(limits.free_bytes, limit - bytes_held(folder / "memory.current", ""));
  }
  for (const Path& folder : cgroup_folders(process, "cpu")) {
    if (double period = 0; std::ifstream(folder / "cpu.cfs_period_us") >> period)
      tighten(limits.cores, limit_in(folder / "cpu.cfs_quota_us") / period);
  }
  for (const Path& folder : cgroup_folders(process, "memory")) {
    tighten(limits.free_bytes, limit_in(folder / "memory.limit_in_bytes") -
                                   bytes_held(folder / "memory.usage_in_bytes", "total_"));
  }
  return limits;
}

}  // namespace reprove
