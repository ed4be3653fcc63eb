#include "reprove/harness/suite_file/programs/given.hpp"

#include "reprove/harness/suite_file/programs/placeholders.hpp"

namespace reprove::suite_file {
namespace {

constexpr std::array judged_entries{Entry::text, Entry::stored_text, Entry::fields};

}  // namespace

Strings names_in(const Output& output, Entry entry, const Glob& pattern) {
  const std::string start = key_of(entry, "");
  Strings names;
  for (auto text = output.texts.lower_bound(start);
       text != output.texts.end() && text->first.starts_with(start); ++text) {
    if (std::string name = text->first.substr(start.size()); !name.empty() && pattern.match(name))
      names.push_back(std::move(name));
  }
  return names;
}

Strings names_given(const Output& output, const Glob& pattern) {
  Strings names;
  for (const Entry entry : judged_entries)
    std::ranges::move(names_in(output, entry, pattern), std::back_inserter(names));
  std::ranges::sort(names);
  return names;
}

bool is_given(const Output& output, const std::string& file) {
  return std::ranges::any_of(
      judged_entries, [&](Entry entry) { return output.texts.contains(key_of(entry, file)); });
}

void require_written(const Output& output, const std::string& declared) {
  const std::string file = output_file(declared);
  if (!is_given(output, file) && !is_given(output, declared))
    throw Error("{}", not_written(output, file));
  if (output.arrays.contains(key_of(Entry::old_size, file)))
    throw named_output(output, declared).not_this_runs();
}

std::string output_file(const std::string& declared) {
  const std::string file =
      declared.substr(0, declared.find('#', declared.starts_with('#') ? 1 : 0));
  return file == "-" ? "" : file;
}

NamedOutput named_output(const Output& output, const std::string& declared) {
  const std::string file = output_file(declared);
  const std::string rest =
      declared.substr(std::min(declared.size(), std::max<std::size_t>(file.size(), 1)));
  for (const std::string& own : {rest, std::string()}) {
    const auto text = [&](Entry entry) {
      const auto found = output.texts.find(key_of(entry, file + own));
      return found == output.texts.end() ? nullptr : &found->second;
    };
    NamedOutput named{.name = file.empty() ? "the output" : unmarked(file + own),
                      .choice = own == rest ? "" : rest.substr(1)};
    if (const std::string key = key_of(Entry::old_size, file + own); output.arrays.contains(key))
      named.old_size = static_cast<std::size_t>(output.value(key));
    if (const std::string* fault = text(Entry::fault)) named.fault = *fault;
    if (const std::string* fields = text(Entry::fields)) {
      named.fields = *fields;
    } else if (const std::string* stored = text(Entry::stored_text)) {
      named.bytes = read_file(*output.files / *stored);
    } else if (const std::string* bytes = text(Entry::text)) {
      named.bytes = *bytes;
    } else {
      continue;
    }
    return named;
  }
  throw Error("{}", not_written(output, file));
}

std::string not_written(const Output& output, const std::string& file) {
  return fmt::format(
      "did not write {}{}", Path(file).filename().string(),
      output.texts.contains(key_of(Entry::stale, file)) ? " (an old file is there)" : "");
}

std::string with_log(std::string_view message, const Output& output) {
  const std::string& log = output.texts.at("log");
  const auto kept = output.texts.find("kept");
  return fmt::format("{}{}; {}", message,
                     kept == output.texts.end() ? "" : "; its folder is kept as " + kept->second,
                     log.empty() ? "it printed nothing" : "its log ends:\n" + log);
}

std::string quoted_line(const std::string& name, std::string_view text, std::size_t line) {
  for (std::size_t skipped = 1; skipped < line; ++skipped) take_line(text);
  return fmt::format("{}:{}: {}", name, line, one_line(trim(take_line(text)), 200));
}

}  // namespace reprove::suite_file
