#include "reprove/harness/suite_file/program.hpp"

#include <algorithm>
#include <cstdlib>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/suite_file/run.hpp"

namespace reprove::suite_file {
namespace {

namespace fs = std::filesystem;

bool is_file(const Path& path) {
  std::error_code not_a_path;
  return path.native().find(scratch_mark) == std::string::npos &&
         fs::is_regular_file(path, not_a_path);
}

Path locate(const std::string& program, const Path& folder) {
  const char* search_path = std::getenv("PATH");
  if (program.find('/') != std::string::npos || search_path == nullptr) return folder / program;
  const std::string folders = replace_all(search_path, ":", "\n");
  for (std::string_view rest = folders; !rest.empty();) {
    if (Path candidate = folder / take_line(rest) / program; is_file(candidate)) return candidate;
  }
  return {};
}

std::string hash_tree(const Path& root) {
  if (!fs::is_directory(root)) return hash_file(root);
  Strings entries;
  for (const auto& entry :
       fs::recursive_directory_iterator(root, fs::directory_options::follow_directory_symlink)) {
    if (entry.is_regular_file())
      entries.push_back(entry.path().lexically_relative(root).string() + " " + hash_file(entry));
  }
  std::ranges::sort(entries);
  return hash(join(entries, "\n"));
}

std::string as_typed(const Strings& arguments) {
  Strings words;
  for (const std::string& given : arguments) {
    const std::string argument = replace_all(given, scratch_mark, "{scratch}");
    const bool is_word = !argument.empty() && argument.find_first_of(" \t\n") == std::string::npos;
    words.push_back(is_word ? one_line(argument, 200) : "'" + one_line(argument, 40) + "'");
  }
  return join(words, " ");
}

}  // namespace

Program::Program(const Node& table, const Path& folder, std::vector<Path> protected_files)
    : folder_(fs::absolute(folder.empty() ? "." : folder).lexically_normal()),
      protected_files_(std::move(protected_files)) {
  const Node& command = table.at("command");
  if (command.kind != Node::Kind::array || command.children.empty()) {
    throw command.error(
        R"('command' must be a list such as ["./solver", "--cells", "{cells}"]; no shell splits it)");
  }
  command_ = command.children;
  if (const Node* inputs = table.find("inputs")) inputs_ = inputs->list();
  if (const Node* environment = table.find("environment")) environment_ = environment->table();
  if (const Node* timeout = table.find("timeout")) timeout_ = timeout->number(0.001, 1e7);

  // Without declared inputs nothing says when a result goes stale.
  const Node* cache = table.find("cache");
  cacheable_ = cache != nullptr ? cache->boolean() : table.find("inputs") != nullptr;
}

std::vector<Node> Program::templates() const {
  std::vector<Node> all = command_;
  all.insert(all.end(), inputs_.begin(), inputs_.end());
  all.insert(all.end(), environment_.begin(), environment_.end());
  return all;
}

const std::string& Program::hash_of(const Path& path) const {
  const Path normal = path.lexically_normal();
  if (!hashes_->contains(normal)) hashes_->emplace(normal, hash_tree(normal));
  return hashes_->at(normal);
}

// The declared inputs, and what is plainly an input: the program, and files named in the command.
std::string Program::fingerprint(const Bindings& bindings, const Strings& arguments,
                                 const Path& output) const {
  std::string hashes;
  for (const Node& input : inputs_) {
    const Path path = folder_ / expand(input.text(), bindings);
    if (!fs::exists(path))
      throw input.error(fmt::format("the input {} does not exist", path.string()));
    hashes += hash_of(path);
  }
  if (!cacheable_) return hashes;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Path path = i == 0 ? locate(arguments[0], folder_) : folder_ / arguments[i];
    if (is_file(path) && path.lexically_normal() != output) hashes += hash_of(path);
  }
  return hashes;
}

Job Program::job(const Bindings& bindings, const std::string& output, double cost) const {
  Run run{.command = {.folder = folder_, .time_limit = timeout_}};
  for (const Node& argument : command_)
    run.command.arguments.push_back(expand(argument.scalar(), bindings));
  for (const Node& variable : environment_)
    run.command.environment.push_back(variable.key + "=" + expand(variable.scalar(), bindings));
  run.output = output;
  const Path output_path = output.empty() ? Path() : (folder_ / output).lexically_normal();
  for (const Path& file : protected_files_) {
    if (output.empty() || output.starts_with(scratch_mark) ||
        fs::weakly_canonical(file) != fs::weakly_canonical(output_path))
      continue;
    throw command_[0].error(
        fmt::format("the command would write over the golden table {}", file.string()));
  }

  std::string code = hash(folder_.string()) + hash(output) +
                     fingerprint(bindings, run.command.arguments, output_path);
  for (const std::string& argument : run.command.arguments) code += hash(argument);
  code += hash(join(run.command.environment, {"\0", 1}));
  return {.name = as_typed(run.command.arguments),
          .code = code + (cacheable_ ? "" : " uncached"),
          .cost = cost,
          .run = [run](const ReportProgress& progress) { return execute(run, progress); },
          .cacheable = cacheable_};
}

Strings Program::origin() const {
  Strings arguments;
  for (const Node& argument : command_) arguments.push_back(argument.value);
  Strings lines{"command: " + as_typed(arguments)};
  for (const auto& [path, content_hash] : *hashes_) {
    const Path relative = path.lexically_relative(folder_);
    const bool is_outside = relative.empty() || *relative.begin() == "..";
    if (lines.size() <= 20)
      lines.push_back(fmt::format(
          "input: {} (XXH3 {})", (is_outside ? path.filename() : relative).string(), content_hash));
  }
  return lines;
}

}  // namespace reprove::suite_file
