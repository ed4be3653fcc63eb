#include "reprove/harness/suite_file/program.hpp"

#include <algorithm>
#include <cstdlib>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/reading/pick.hpp"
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

// One hash of what `describe` says about a file, or about every file in a folder.
std::string hash_tree(const Path& root, std::string (*describe)(const Path&)) {
  if (!fs::is_directory(root)) return describe(root);
  Strings entries;
  for (const auto& entry :
       fs::recursive_directory_iterator(root, fs::directory_options::follow_directory_symlink)) {
    if (entry.is_regular_file())
      entries.push_back(entry.path().lexically_relative(root).string() + " " + describe(entry));
  }
  std::ranges::sort(entries);
  return hash(join(entries, "\n"));
}

std::string last_change(const Path& file) {
  return std::to_string(changed_at(file)
                            .value_or(std::chrono::system_clock::time_point())
                            .time_since_epoch()
                            .count());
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

  if (const Node* seconds = table.find("seconds")) seconds_ = seconds->number(1e-6, 1e7);
  if (const Node* memory = table.find("memory_gb")) memory_ = 1e9 * memory->number(1e-6, 1e6);
  if (const Node* cores = table.find("cores")) cores_ = static_cast<int>(cores->number(1, 4096));

  // Without declared inputs nothing says when a result goes stale.
  const Node* cache = table.find("cache");
  cacheable_ = cache != nullptr ? cache->boolean() : !inputs_.empty();
  if (const Node* parallel = table.find("parallel")) is_parallel_ = parallel->boolean();
}

std::vector<Node> Program::templates() const {
  std::vector<Node> all = command_;
  all.insert(all.end(), inputs_.begin(), inputs_.end());
  all.insert(all.end(), environment_.begin(), environment_.end());
  return all;
}

const Program::Input& Program::input_at(const Path& path) const {
  const Path normal = path.lexically_normal();
  if (!seen_->contains(normal))
    seen_->emplace(normal,
                   Input{normal, hash_tree(normal, last_change), hash_tree(normal, hash_file)});
  return seen_->at(normal);
}

// The declared inputs, and what is plainly an input: the program, and files that the command names.
std::vector<Program::Input> Program::inputs_of(const Bindings& bindings, const Command& command,
                                               const Path& output) const {
  std::vector<Input> inputs;
  for (const Node& input : inputs_) {
    const Path path = folder_ / expand(input.text(), bindings);
    if (!fs::exists(path))
      throw input.error(fmt::format("the input {} does not exist", path.string()));
    inputs.push_back(input_at(path));
  }
  if (!cacheable_) return inputs;
  std::vector<Path> named{locate(command.arguments[0], folder_)};
  for (const Strings& words :
       {Strings(command.arguments.begin() + 1, command.arguments.end()), command.environment}) {
    for (const std::string& word : words) {
      named.push_back(folder_ / word);
      if (const std::size_t equals = word.find('='); equals != std::string::npos)
        named.push_back(folder_ / word.substr(equals + 1));
    }
  }
  for (const Path& path : named) {
    const Path normal = path.lexically_normal();
    if (is_file(path) && normal != output && !normal.native().starts_with(output.native() + "#"))
      inputs.push_back(input_at(path));
  }
  return inputs;
}

Job Program::job(const Bindings& bindings, const std::string& declared, double cost,
                 double highest_cost) const {
  const std::string output = output_file(declared);
  Run run{.command = {.folder = folder_, .time_limit = timeout_}};
  for (const Node& argument : command_)
    run.command.arguments.push_back(expand(argument.scalar(), bindings));
  for (const Node& variable : environment_)
    run.command.environment.push_back(variable.key + "=" + expand(variable.scalar(), bindings));
  run.output = output;
  run.after_name = output.empty() ? "" : declared.substr(output.size());
  run.is_parallel = is_parallel_;
  const Path output_path = output.empty() ? Path() : (folder_ / output).lexically_normal();
  for (const Path& file : protected_files_) {
    const auto is_golden = [&](const Path& path) {
      return fs::weakly_canonical(table_name(file).file) == fs::weakly_canonical(path);
    };
    if (output.empty() || output.starts_with(scratch_mark) ||
        !(is_golden(output_path) || is_golden(folder_ / declared)))
      continue;
    throw command_[0].error(
        fmt::format("the command would write over the golden table {}", file.string()));
  }

  const std::vector<Input> inputs = inputs_of(bindings, run.command, output_path);
  std::string code = hash(output + run.after_name);
  for (const Input& input : inputs) code += input.content;
  for (const std::string& argument : run.command.arguments) code += hash(argument);
  code += hash(join(run.command.environment, {"\0", 1}));
  return {
      .name = as_typed(run.command.arguments),
      .code = code + (cacheable_ ? "" : " uncached"),
      .cost = seconds_ ? *seconds_ * cores_ * cost / highest_cost : cost,
      .run =
          [run, inputs](const JobContext& context) {
            Output result = execute(run, context);
            // The key describes the inputs as they were when it was made.
            result.may_be_cached = std::ranges::all_of(
                inputs, [](const Input& i) { return hash_tree(i.path, last_change) == i.stamp; });
            return result;
          },
      .cacheable = cacheable_,
      .memory = memory_,
      .cores = cores_,
      .cost_is_seconds = seconds_.has_value(),
      .time_limit = std::min(timeout_, 4 * seconds_.value_or(timeout_)),  // the costs are a guess
      .turn = !is_parallel_                      ? folder_.string()
              : output.starts_with(scratch_mark) ? ""
                                                 : output_path.string(),
      .site = folder_.string()};
}

Strings Program::origin() const {
  Strings arguments;
  for (const Node& argument : command_) arguments.push_back(argument.value);
  Strings lines{"command: " + as_typed(arguments)};
  for (const auto& [path, input] : *seen_) {
    const Path relative = path.lexically_relative(folder_);
    const bool is_outside = relative.empty() || *relative.begin() == "..";
    if (lines.size() <= 20)
      lines.push_back(fmt::format("input: {} (XXH3 {})",
                                  (is_outside ? path.filename() : relative).string(),
                                  input.content));
  }
  return lines;
}

}  // namespace reprove::suite_file
