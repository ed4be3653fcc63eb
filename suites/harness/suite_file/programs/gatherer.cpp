#include "reprove/harness/suite_file/programs/gatherer.hpp"

#include <thread>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/base/process.hpp"
#include "reprove/harness/formats/field_file.hpp"

namespace reprove::suite_file {
namespace {

// Longer texts wait on the disk, so that memory does not grow with the number of runs.
constexpr std::size_t longest_text_in_memory = 8192;

// File systems keep time coarsely. A new write must not get the old file's stamp.
void wait_for_next_stamp(std::optional<std::chrono::system_clock::time_point> stamp) {
  using namespace std::chrono_literals;
  if (!stamp) return;
  const std::chrono::nanoseconds tick = stamp->time_since_epoch() % 1s == 0s ? 2100ms : 20ms;
  std::this_thread::sleep_for(std::min(tick, *stamp + tick - std::chrono::system_clock::now()));
}

}  // namespace

Wanted Wanted::from(const std::string& declared, Use use) {
  const std::string file = output_file(declared);
  return {file, use, false, file.empty() ? "" : declared.substr(file.size())};
}

Gatherer::Gatherer(const std::vector<Wanted>& wanted, Path scratch, Filter filter)
    : wanted_(wanted), scratch_(std::move(scratch)), filter_(std::move(filter)) {
  for (const File& file : files_there()) remember(file);
  for (const auto& [file, stamp] : old_fields_) wait_for_next_stamp(stamp);
}

std::vector<Gatherer::File> Gatherer::files_there() const {
  std::vector<File> files;
  const auto add = [&](const Wanted& wanted, const std::string& name, const Path& path) {
    if ((exists(path) && !is_directory(path)) || fields::is_field_file(path))
      files.push_back({&wanted, name, path});
  };
  Listings listings;
  for (const Wanted& wanted : wanted_) {
    if (wanted.is_pattern) {
      const Glob pattern(wanted.name);
      for (const std::string& name : pattern.find(wanted.path, listings))
        add(wanted, name, wanted.path / name.substr(pattern.folder().size()));
    } else if (!wanted.name.empty()) {
      add(wanted, wanted.name, wanted.path);
      if (!wanted.after_name.empty())
        add(wanted, wanted.name + wanted.after_name, wanted.path.native() + wanted.after_name);
    }
  }
  return files;
}

// What the suite itself has copied into the run's folder may be added to, as by a restart.
void Gatherer::remember(const File& file) {
  OldFile& old = old_[file.path];
  old.stamp = changed_at(file.path);
  old_fields_.merge(stamps_of_fields(file.path));
  const bool is_copy = !scratch_.empty() && !path_below(scratch_, file.path).empty();
  if ((is_copy && file.wanted->use != Wanted::Use::value) || !is_regular_file(file.path) ||
      file_size(file.path) > Command().output_limit || fields::is_field_file(file.path))
    return;
  old = {old.stamp, file_size(file.path), hash(read_file(file.path))};
}

std::string Gatherer::new_place(Output& output) {
  if (!output.files) output.files = std::make_shared<const ScratchFolder>();
  return std::to_string(++places_);
}

void Gatherer::store_text(const std::string& name, std::string text, Output& output) {
  if (text.size() <= longest_text_in_memory) {
    output.texts[key_of(Entry::text, name)] = std::move(text);
    return;
  }
  const std::string place = output.texts[key_of(Entry::stored_text, name)] = new_place(output);
  write_file(*output.files / place, text);
}

bool Gatherer::take(const File& file, Output& output) {
  const bool is_handed_on = file.wanted->use == Wanted::Use::handed_on;
  if (!is_handed_on && fields::is_field_file(file.path)) {
    const Path place = new_place(output);
    const WrittenFields written =
        keep_fields(file.path, old_fields_, scratch_, *output.files / place);
    if (written.is_written) output.texts[key_of(Entry::fields, file.name)] = place / written.name;
    // It counts only if the output is then judged as fields.
    if (!written.fault.empty()) output.texts[key_of(Entry::fault, file.name)] = written.fault;
    return written.is_written;
  }
  const OldFile& old = old_[file.path];
  if (changed_at(file.path) == old.stamp || !exists(file.path) || is_directory(file.path))
    return false;
  if (is_handed_on) {
    const std::string place = output.texts[key_of(Entry::handed_on, file.name)] = new_place(output);
    copy_whole_file(file.path, *output.files / place);
    return true;
  }
  std::string bytes = read_file(file.path, Command().output_limit);
  if (old.size > 0 && bytes.size() > old.size &&
      hash(std::string_view(bytes).substr(0, old.size)) == old.hash)
    output.arrays[key_of(Entry::old_size, file.name)] = {
        static_cast<double>(filter_(bytes.substr(0, old.size)).size())};
  store_text(file.name, filter_(std::move(bytes)), output);
  return true;
}

bool Gatherer::gather(std::string printed, Output& output) {
  bool has_any = std::ranges::count(wanted_, "", &Wanted::name) > 0;
  if (has_any) store_text("", std::move(printed), output);
  std::set<std::pair<std::string, Wanted::Use>> seen;
  for (const File& file : files_there()) {
    if (!seen.emplace(file.name, file.wanted->use).second) continue;
    if (take(file, output)) {
      has_any = has_any || file.wanted->use != Wanted::Use::handed_on;
    } else {
      output.texts[key_of(Entry::stale, file.name)];
    }
  }
  return has_any;
}

}  // namespace reprove::suite_file
