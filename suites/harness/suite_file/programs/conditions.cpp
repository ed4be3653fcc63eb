#include "reprove/harness/suite_file/programs/conditions.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <mutex>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/base/scanning.hpp"

namespace reprove::suite_file {
namespace {

// The first line that the pattern fits.
std::optional<std::string> line_with(const std::string& pattern, const ProcessResult& result) {
  const RE2 regex("(?m)" + pattern, RE2::Quiet);
  for (const std::string* stream : {&result.out, &result.err}) {
    const std::string text = printable(*stream);
    re2::StringPiece found;
    if (!regex.Match(text, 0, text.size(), RE2::UNANCHORED, &found, 1)) continue;
    const auto start = static_cast<std::size_t>(found.data() - text.data());
    std::string_view rest =
        std::string_view(text).substr(start == 0 ? 0 : text.rfind('\n', start - 1) + 1);
    return one_line(trim(take_line(rest)), 200);
  }
  return std::nullopt;
}

bool succeeds(const Command& command) {
  static std::mutex guard;
  static std::map<std::tuple<Strings, Path, Strings>, bool> tried;
  const std::tuple key(command.arguments, command.folder, command.environment);
  if (const std::lock_guard lock(guard); tried.contains(key)) return tried[key];
  const bool has_succeeded = run_process(command).failure.empty();
  const std::lock_guard lock(guard);
  return tried[key] = has_succeeded;
}

}  // namespace

Conditions Conditions::from(const RunDescription& described, const Bindings& bindings) {
  Conditions conditions{.exit_statuses = described.exit_statuses};
  for (const NeedDescription& need : described.needs) {
    Strings& words = conditions.needs.emplace_back(Need{{}, need.is_command}).words;
    for (const Text& word : need.words) words.push_back(expand(word.value, bindings));
  }
  const auto patterns = [&](const Texts& texts) {
    Strings filled;
    for (const Text& text : texts)
      filled.push_back(expand(text.value, [&](const std::string& name) {
        return RE2::QuoteMeta(unmarked(bindings.at(name)));
      }));
    return filled;
  };
  conditions.log_has = patterns(described.log_has);
  conditions.log_lacks = patterns(described.log_lacks);
  conditions.skip_if_log = patterns(described.skip_if_log);
  return conditions;
}

Texts Conditions::texts_of(const RunDescription& described) {
  Texts all;
  const auto add = [&](const Texts& more) { all.insert(all.end(), more.begin(), more.end()); };
  for (const NeedDescription& need : described.needs) add(need.words);
  for (const Texts* patterns : {&described.log_has, &described.log_lacks, &described.skip_if_log})
    add(*patterns);
  return all;
}

std::string Conditions::fingerprint() const {
  std::string all;
  for (const Need& need : needs) all += hash(join(need.words, "\n")) + (need.is_command ? "c" : "");
  for (const int status : exit_statuses) all += fmt::format(" {}", status);
  for (const Strings* patterns : {&log_has, &log_lacks, &skip_if_log})
    all += hash(join(*patterns, {"\0", 1}));
  return all;
}

std::string Conditions::unmet_need(const Path& here, const Strings& environment) const {
  for (const Need& need : needs) {
    Strings words;
    for (const std::string& word : need.words)
      words.push_back(unmarked(replace_all(word, here_mark, here.native())));
    std::error_code absent;
    if (need.is_command) {
      if (!succeeds({words, here, environment, 60}))
        return fmt::format("needs `{}` to succeed", one_line(shell_words(words), 200));
    } else if (!exists(here / words[0], absent) &&
               (contains(words[0], "/") || find_program(words[0], here, environment).empty())) {
      return fmt::format("needs {}, which is not there", one_line(words[0], 200));
    }
  }
  return "";
}

std::string Conditions::reason_to_skip(const ProcessResult& result) const {
  for (const std::string& pattern : skip_if_log) {
    if (const auto line = line_with(pattern, result))
      return fmt::format("its log says '{}'", *line);
  }
  return "";
}

std::string Conditions::failure_of(const ProcessResult& result, bool is_last_command) const {
  const bool has_own_status = is_last_command && !exit_statuses.empty() && result.exit_status >= 0;
  if (!has_own_status && !result.failure.empty()) return result.failure;
  if (has_own_status && std::ranges::count(exit_statuses, result.exit_status) == 0)
    return fmt::format("exited with status {}, and {} was expected", result.exit_status,
                       fmt::join(exit_statuses, " or "));
  for (const std::string& pattern : log_lacks) {
    if (const auto line = line_with(pattern, result))
      return fmt::format("printed '{}', though its log must lack '{}'", *line, one_line(pattern));
  }
  if (is_last_command && !log_has.empty())
    return fmt::format("did not print '{}', which its log must have", one_line(log_has[0]));
  return "";
}

void Conditions::strike_off(const ProcessResult& result) {
  std::erase_if(log_has, [&](const std::string& pattern) { return line_with(pattern, result); });
}

void require_log_pattern(const Text& pattern) {
  const RE2 regex(expand(pattern.value, [](const std::string&) { return "x"; }), RE2::Quiet);
  if (!regex.ok()) throw pattern.error("bad regular expression: " + regex.error());
  if (RE2::PartialMatch("", regex) && RE2::PartialMatch("x", regex))
    throw pattern.error(fmt::format("'{}' fits any log", one_line(pattern.value)));
}

}  // namespace reprove::suite_file
