// bin/reprove of the tarball. It starts lib/reprove with the dynamic loader and the libraries that
// lie beside that, so that nothing of the host's is needed but its kernel. Called through a link in
// libexec/, it starts the bundled program of that name.
//
// It is linked statically, and is no script because a shell adds to the environment and drops from
// it: dash loses the exported functions on which a cluster's `module` relies.
#include <unistd.h>

#include <array>
#include <climits>
#include <cstdio>
#include <string>
#include <vector>

#include "reprove/harness/base/launcher.hpp"

namespace {

using namespace reprove::launcher;
using Strings = std::vector<std::string>;

std::string folder_of(const std::string& file) { return file.substr(0, file.rfind('/')); }

std::string own_file() {
  std::array<char, PATH_MAX> path{};
  return ::readlink("/proc/self/exe", path.data(), path.size() - 1) > 0 ? path.data() : "";
}

std::string program_name(const std::string& root, const std::string& called_as) {
  const std::string name = called_as.substr(called_as.rfind('/') + 1);
  return called_as == root + "/libexec/" + name ? name : "reprove";
}

// What LD_PRELOAD and its like name was built for the host's C library, and may not load with ours.
Strings marked_environment(const std::string& file) {
  Strings entries{std::string(path_entry) + file};
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string text = *entry;
    const bool hide = text.starts_with("LD_") || text.starts_with(hiding_prefix);
    entries.push_back(hide ? std::string(hiding_prefix) + text : text);
  }
  return entries;
}

std::vector<char*> pointers_to(Strings& strings) {
  std::vector<char*> pointers;
  for (std::string& text : strings) pointers.push_back(text.data());
  pointers.push_back(nullptr);
  return pointers;
}

}  // namespace

int main(int argc, char** argv) {
  const std::string file = own_file();
  if (file.empty() || argc < 1) {
    std::perror("reprove: cannot find its own folder through /proc/self/exe");
    return 2;
  }
  const std::string root = folder_of(folder_of(file));

  // The loader's file is named reprove, because top and pkill know a process by that. $ORIGIN
  // stands for lib/, whose path could hold the colon that parts a list of folders.
  const std::string loader = root + "/lib/loader/reprove";
  Strings arguments{loader, "--inhibit-cache", "--library-path", "$ORIGIN",
                    root + "/lib/" + program_name(root, argv[0])};
  arguments.insert(arguments.end(), argv + 1, argv + argc);
  Strings environment = marked_environment(file);
  ::execve(loader.c_str(), pointers_to(arguments).data(), pointers_to(environment).data());
  std::perror(("reprove: cannot start " + loader).c_str());
  std::fputs("To have it elsewhere, move the whole folder, or make a link to bin/reprove.\n",
             stderr);
  return 2;
}
