#include "reprove/harness/suite_file/tests/outputs.hpp"

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/check/shared_names.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/formats/field_file.hpp"
#include "reprove/harness/formats/pick.hpp"
#include "reprove/harness/suite_file/schema.hpp"

namespace reprove::suite_file {
namespace {

// "{scratch}/out/u.csv" is "out/u.csv", and what lies outside the run's folder keeps only its name.
std::string short_name(const std::string& file) {
  if (file.empty()) return "stdout";
  std::string_view rest = file;
  const Path path =
      Path(take(rest, scratch_mark) || take(rest, here_mark) ? "." + std::string(rest) : file)
          .lexically_normal();
  return unmarked((path.is_absolute() || *path.begin() == ".." ? path.filename() : path).native());
}

const Text& name_in(const Node& entry) {
  return entry.kind == Node::Kind::table ? entry.at("file") : entry;
}

/// One entry of `outputs`.
struct Listed {
  Node keys;
  std::string file;    ///< as a pattern; empty for standard output
  std::string choice;  ///< with its #
  Glob pattern;
  bool is_only_with_baseline = false;
};

/// One file of an entry.
struct Part {
  std::string file;
  std::shared_ptr<Declaration> declaration;
  bool is_of_a_pattern = false;
  bool is_known_by_baseline = false;
};

class ListedOutputs {
 public:
  ListedOutputs(const TableDescription& test, Layers layers, Suite heading, Setup setup)
      : layers_(std::move(layers)), heading_(std::move(heading)), setup_(std::move(setup)) {
    const Bindings bindings = with_first_conventions(setup_.variables, test);
    for (const Node& keys : test.outputs) {
      const Text& name = name_in(keys);
      const std::string declared = filled_pattern(name, bindings);
      const std::string file = output_file(declared);
      const std::size_t hash = filled(name, bindings).find('#', 1);
      entries_.push_back({keys, file, hash == npos ? "" : filled(name, bindings).substr(hash),
                          pattern_in({{name.place}, name.key, output_file(name.value)}, bindings)});
    }
    // A file that an entry names is not also a pattern's.
    for (const bool patterns : {false, true}) {
      for (std::size_t i = 0; i < entries_.size(); ++i) {
        if ((entries_[i].pattern.wildcards() > 0) == patterns) add_known_parts(i);
      }
    }
    for (const Node& rules : test.for_output)
      heading_.test.shared_names[{"output", rules.key, rules.place}] = false;
    for (const auto* known : {&names_, &taken_}) note_outputs(*known, heading_.test);
  }

  Job job(const TableDescription& test, Ties ties) {
    std::vector<Path> golden_files;
    std::vector<Wanted> wanted;
    for (const Part& part : known_) {
      std::ranges::copy(golden_files_of(*part.declaration), std::back_inserter(golden_files));
      watch_golden_files(*part.declaration, setup_, heading_);
      heading_.has_published = heading_.has_published || part.declaration->suite.has_published;
      if (!part.is_known_by_baseline)
        wanted.push_back(
            Wanted::from(part.declaration->variables.at("_output"), Wanted::Use::whole));
    }
    for (const Listed& entry : entries_) {
      if (entry.pattern.wildcards() > 0 && !entry.is_only_with_baseline)
        wanted.push_back({entry.file, Wanted::Use::whole, true});
    }
    program_ = std::make_shared<const Program>(test, setup_.run_folder, golden_files,
                                               setup_.rounding, setup_.shared, std::move(ties));
    const Declaration whole{test, {}, {}, program_, setup_.variables};
    Texts names;
    for (const Node& keys : test.outputs) names.push_back(name_in(keys));
    std::ignore = whole.check_placeholders(names, {});
    const Bindings bindings = whole.bindings();
    for (const Part& part : known_) {
      part.declaration->program = program_;
      if (!part.file.empty())
        program_->spare_golden_files(program_->output_path(bindings, part.file));
    }
    Job job = program_->job(bindings, wanted);
    command_ = job.name;
    for (std::string& line : program_->origin()) heading_.origin.push_back(std::move(line));
    job.validations.emplace_back([wanted](const Output& output) {
      for (const Wanted& file : wanted) {
        for (const std::string& name : file.is_pattern ? names_given(output, Glob(file.name))
                                                       : Strings{file.name + file.after_name})
          require_written(output, name);
      }
    });
    return job;
  }

  [[nodiscard]] const Suite& heading() const { return heading_; }

  [[nodiscard]] Suite with_output(const Output& output) const {
    Suite test = heading_;
    for (const Part& part : known_) test.parts.push_back(judged(part, output));
    std::set<std::string> taken = taken_;
    for (std::size_t i = 0; i < entries_.size(); ++i) {
      const Glob& pattern = entries_[i].pattern;
      if (pattern.wildcards() == 0 || entries_[i].is_only_with_baseline) continue;
      const Strings written = names_given(output, pattern);
      if (written.empty())
        test.faults.push_back(command_ + ": " +
                              with_log(not_written(output, entries_[i].file), output));
      for (const std::string& file : written) {
        if (taken.insert(short_name(file)).second)
          test.parts.push_back(new_part(i, pattern.match(file).value(), output));
      }
    }
    note_outputs(taken, test.test);
    return test;
  }

  [[nodiscard]] SharedNames names_in_golden_files() const {
    SharedNames all = heading_.test.shared_names;
    for (const Part& part : known_)
      add_shared_names(suite_file::names_in_golden_files(*part.declaration), all);
    return all;
  }

 private:
  [[nodiscard]] TableDescription rules_for(const Listed& entry, const std::string& name) const {
    Node keys =
        merged(for_output(layers_, entry.keys, name), {{entry.keys.place}, heading_.test.name});
    std::erase_if(keys.children, [](const Node& key) { return key.key == "for_output"; });
    return described(keys);
  }

  // Each of its wildcards, and {file}, stands for the same as in the entry's own pattern.
  [[nodiscard]] Glob golden_pattern(const Text& name, const Listed& entry) const {
    Bindings variables = setup_.variables;
    const std::string mark = "\1file";
    variables.emplace("file", mark);
    const std::string pattern = replace_all(filled_pattern(name, fixed_variables(name, variables)),
                                            mark, short_name(entry.file));
    const std::string file = output_file(pattern);
    Glob golden(file + Glob::escaped(pattern.substr(file.size())));
    if (golden.wildcards() != entry.pattern.wildcards())
      throw name.error(fmt::format("'{}' must have {{file}}, or just the wildcards of '{}'",
                                   one_line(name.value), unmarked(entry.file)));
    return golden;
  }

  [[nodiscard]] Part part_of(std::size_t index, const Strings& wildcards,
                             std::string name = "") const {
    const Listed& entry = entries_[index];
    const std::string file = entry.file.empty() ? "" : entry.pattern.with(wildcards);
    if (name.empty()) name = short_name(file);
    TableDescription rules = rules_for(entry, name);
    for (std::optional<Text>* golden : {&rules.baseline, &rules.published}) {
      if (*golden) (*golden)->value = golden_pattern(**golden, entry).with(wildcards);
    }
    if (entry.pattern.wildcards() > 0) rules.output.value().value = "{_output}";
    Suite suite{.id = heading_.id + ": " + name,
                .title = name,
                .origin = heading_.origin,
                .file = heading_.file,
                .sources = heading_.sources,
                .test = {.keys = heading_.test.keys},
                .role = fmt::format("{} {}", index, join(wildcards, "/"))};
    suite.test.keys.insert(suite.test.keys.end(), {"for_output", name});
    const bool has_baseline = fields::is_there(
        rules.baseline ? table_name(golden_file(setup_.folder, rules.baseline->value)).file
                       : setup_.own_baselines / name);
    if (rules.only_with_baseline && !has_baseline) return {};
    const auto declaration = std::make_shared<Declaration>(
        declaration_of(std::move(rules), std::move(suite), "/" + name, setup_));
    declaration->program = program_;
    declaration->variables["_output"] = (file.empty() ? "-" : file) + entry.choice;
    declaration->is_part = true;
    return {file, declaration, entry.pattern.wildcards() > 0};
  }

  // What the wildcards stand for in each baseline that is there.
  [[nodiscard]] std::set<Strings> with_baselines(const Listed& entry,
                                                 const TableDescription& rules) const {
    const bool is_substituted = setup_.substitute && !rules.only_with_baseline;
    const bool is_own = !rules.baseline || is_substituted;
    if (rules.baseline) std::ignore = golden_pattern(*rules.baseline, entry);
    const Path folder = !is_own          ? setup_.folder
                        : is_substituted ? *setup_.substitute
                                         : setup_.own_baselines;
    std::set<Strings> found;
    for (const char* ending : {"", ".gz"}) {
      if (is_own && *ending != 0) break;
      const Glob pattern =
          is_own ? Glob(short_name(entry.file))
                 : golden_pattern(
                       {{rules.baseline->place}, "", output_file(rules.baseline->value) + ending},
                       entry);
      std::string inside = "//";
      for (const std::string& name :
           pattern.find(folder / "." / pattern.folder(), *setup_.shared->listings)) {
        const Path path = folder / name;
        if (name.starts_with(inside) || name.ends_with(envelope_ending) ||
            (is_directory(path) && !fields::is_field_file(path) &&
             !(is_own && exists(path / path.filename()))))
          continue;
        inside = name + "/";
        found.insert(pattern.match(name).value());
      }
    }
    return found;
  }

  void add_known_parts(std::size_t index) {
    Listed& entry = entries_[index];
    if (entry.pattern.wildcards() == 0) {
      const std::string own = short_name(entry.file.empty() ? "" : entry.pattern.with({}));
      std::string name = entry.choice.empty() ? own : own + "." + slug(entry.choice.substr(1));
      for (int count = 2; names_.contains(name); ++count) name = fmt::format("{}.{}", own, count);
      names_.insert(name);
      taken_.insert(own);
      if (Part part = part_of(index, {}, name); part.declaration) known_.push_back(std::move(part));
      return;
    }
    if (Glob(short_name(entry.file)).wildcards() != entry.pattern.wildcards())
      throw entry.keys.error(
          "outside the run's folder, only the last part of a path can have wildcards");
    const TableDescription rules = rules_for(entry, "");
    entry.is_only_with_baseline = rules.only_with_baseline;
    for (const Strings& wildcards : with_baselines(entry, rules)) {
      if (!taken_.insert(short_name(entry.pattern.with(wildcards))).second) continue;
      Part part = part_of(index, wildcards);
      part.is_known_by_baseline = !rules.only_with_baseline;
      if (part.declaration) known_.push_back(std::move(part));
    }
  }

  static void note_outputs(const std::set<std::string>& names, TestTerms& test) {
    for (auto& [rules, fits] : test.shared_names) {
      for (const std::string& name : names)
        fits = fits || rules.name == name || fits_pattern(rules.name, name);
    }
  }

  [[nodiscard]] Suite judged(const Part& part, const Output& output) const {
    const Declaration& declaration = *part.declaration;
    Suite suite = declaration.suite;
    try {
      return suite_for(part.declaration,
                       read_output(declaration, declaration.variables.at("_output"), output));
    } catch (const SuiteMistake& mistake) {
      suite.errors.emplace_back(mistake.what());
    } catch (const PastLimit& refusal) {
      suite.errors.emplace_back(refusal.what());
    } catch (const Error& error) {
      const bool is_missing = !is_given(output, part.file);
      std::string fault = error.what();
      if (is_missing && part.is_of_a_pattern)
        fault += fmt::format(", though {} is there for it", suite.baseline.value().string());
      suite.faults.push_back(is_missing ? command_ + ": " + with_log(fault, output) : fault);
      suite.is_gone = is_missing && part.is_known_by_baseline && !declaration.description.baseline;
    }
    return suite;
  }

  // A file that had no baseline when the check began.
  [[nodiscard]] Suite new_part(std::size_t index, const Strings& wildcards,
                               const Output& output) const {
    const Part part = part_of(index, wildcards);
    if (!part.declaration)
      return {.id = heading_.id,
              .title = short_name(entries_[index].pattern.with(wildcards)),
              .file = heading_.file};
    Suite suite = part.declaration->suite;
    if (!fields::is_there(table_name(suite.baseline.value()).file)) return judged(part, output);
    suite.faults.push_back(
        fmt::format("its baseline {} was written while the check ran; a run must not touch what it "
                    "is judged by",
                    suite.baseline->string()));
    return suite;
  }

  Layers layers_;
  Suite heading_;
  Setup setup_;
  std::vector<Listed> entries_;
  std::vector<Part> known_;      ///< before the run
  std::set<std::string> names_;  ///< of those that an entry names
  std::set<std::string> taken_;  ///< the files of all the known ones
  std::shared_ptr<const Program> program_;
  std::string command_;
};

}  // namespace

PendingSuite outputs_suite(const TableDescription& test, const Layers& layers, Suite heading,
                           const Setup& setup, Ties ties) {
  const auto outputs = std::make_shared<ListedOutputs>(test, layers, std::move(heading), setup);
  Job job = outputs->job(test, std::move(ties));
  return {outputs->heading(),
          {{std::move(job)},
           [outputs](const Outputs& given) { return outputs->with_output(*given[0]); }},
          [outputs] { return outputs->names_in_golden_files(); }};
}

}  // namespace reprove::suite_file
