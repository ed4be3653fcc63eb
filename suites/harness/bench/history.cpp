#include "reprove/harness/bench/history.hpp"

#include <algorithm>
#include <chrono>
#include <random>
#include <set>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/base/error.hpp"
#include "reprove/harness/bench/formats/formats.hpp"

namespace reprove::bench {
namespace {

constexpr int format = 1;

std::string line_of(const Record& record, const std::string& run) {
  const Origin& o = record.origin;
  const Json json{{"format", format},
                  {"kind", Record::kind_names.at(static_cast<std::size_t>(record.kind))},
                  {"name", record.name},
                  {"values", record.values},
                  {"commit", o.commit.id},
                  {"dirty", o.dirty},
                  {"commit_time", o.commit.time},
                  {"ancestors", o.commit.ancestors},
                  {"date", o.date},
                  {"compiler", o.compiler},
                  {"flags", o.flags},
                  {"cpu", o.cpu},
                  {"simd", o.simd},
                  {"machine", o.machine},
                  {"tool", o.tool},
                  {"rerun", record.rerun},
                  {"folder", record.folder},
                  {"run", run}};
  return json_text(json) + "\n";
}

std::optional<Record> record_of(std::string_view line, const std::string& place) {
  const Json json = Json::parse(line, nullptr, false);
  try {
    if (json.at("format").get<int>() > format)
      throw Error("{} has format {}, which needs a later reprove", place,
                  json["format"].get<int>());
    const auto* kind = std::ranges::find(Record::kind_names, json.at("kind").get<std::string>());
    if (kind == Record::kind_names.end()) return std::nullopt;
    Record record{static_cast<Record::Kind>(kind - Record::kind_names.begin()),
                  json.at("name"),
                  json.at("values"),
                  {{json.at("commit"), json.at("commit_time"), json.at("ancestors")},
                   json.at("dirty"),
                   json.at("date"),
                   json.at("compiler"),
                   json.at("flags"),
                   json.at("cpu"),
                   json.at("simd"),
                   json.at("machine"),
                   json.value("tool", ""),
                   json.at("run")},
                  json.value("rerun", Strings{}),
                  json.value("folder", "")};
    if (record.values.empty() ||
        (record.kind != Record::Kind::value && std::ranges::min(record.values) <= 0))
      return std::nullopt;
    return record;
  } catch (const Json::exception&) {
    return std::nullopt;
  }
}

}  // namespace

Path append(const Path& history, const std::vector<Record>& records) {
  const std::chrono::microseconds now = std::chrono::duration_cast<std::chrono::microseconds>(
      std::chrono::system_clock::now().time_since_epoch());
  const std::string run = fmt::format("{}-{:08x}", now.count(), std::random_device()());
  std::string lines;
  for (const Record& record : records) lines += line_of(record, run);
  Path file = history / (run + ".jsonl");
  write_file(file, lines, Durability::synced);
  return file;
}

History read_history(const Path& history) {
  std::set<Path> files;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(history, absent)) {
    if (entry.path().extension() == ".jsonl") files.insert(entry.path());
  }
  if (files.empty())
    throw Error("there is no history in {}; `reprove bench run` starts one", history.string());

  History read;
  std::set<std::pair<std::string, std::string>> seen;  // files may have been joined, or copied
  for (const Path& file : files) {
    const std::string text = read_file(file);
    std::size_t number = 0;
    for (std::string_view rest = text; !rest.empty();) {
      const std::string_view line = trim(take_line(rest));
      const std::string place = fmt::format("{}:{}", file.string(), ++number);
      if (line.empty()) continue;
      std::optional<Record> record = record_of(line, place);
      if (!record && read.warnings.size() < 10)
        read.warnings.push_back(place + " is damaged, and was skipped");
      if (record && seen.emplace(record->origin.run, record->name).second)
        read.records.push_back(std::move(*record));
    }
  }
  if (read.records.empty()) throw Error("no line in {} could be read", history.string());
  return read;
}

std::optional<CheckedValues> values_in_results(const std::string& text,
                                               const std::string& source) try {
  if (is_catch2(decode_text(text, source))) return std::nullopt;
  const Json json = parse_json(text, source);
  if (!json.contains("suites")) return std::nullopt;
  if (json.at("format") != 1) throw Error("{} has a format that needs a later reprove", source);

  // A cell can mean something else in another tier or reading.
  std::string setting =
      json.at("tier") == "quick" ? "" : fmt::format(" ({} tier)", json["tier"].get<std::string>());
  if (json.value("reading", "") == "printed") setting += " (printed reading)";
  CheckedValues found;
  std::vector<Record>& records = found.records;
  const Json provenance = json.value("provenance", Json::object());
  for (const auto& [key, value] : provenance.items()) {
    if (value.is_string()) found.provenance[key] = value;
  }
  found.dirty = provenance.value("dirty", false);
  found.failed_jobs = json.value("jobs", Json::object()).value("failed", 0);
  const auto add = [&](const Json& suite, const std::string& row, const std::string& column,
                       const Json& value, bool is_cell) {
    if (!value.is_number()) return;
    const std::string id = suite.at("id");
    const std::string name = fmt::format("{}: {}, {}", id, row, column);
    Record& record =
        records.emplace_back(Record{Record::Kind::value, name + setting, {value.get<double>()}});
    if (suite.contains("file")) record.rerun = {suite["file"], "--table", suite.at("title")};
    if (suite.contains("file") && is_cell)
      record.rerun.insert(record.rerun.end(), {"--filter", name});
  };
  for (const Json& suite : json["suites"]) {
    for (const Json& cell : suite.value("cells", Json::array()))
      add(suite, cell.at("row"), cell.at("column"), cell.at("computed"), true);
    for (const Json& claim : suite.value("claims", Json::array())) {
      for (const auto& [name, value] : claim.at("measures").items())
        add(suite, claim.at("id"), name, value, false);
    }
  }
  if (records.empty()) throw Error("{} has no computed values", source);
  return found;
} catch (const Json::exception& error) {
  throw Error("{} is not a results.json: {}", source, one_line(error.what(), 160));
}

}  // namespace reprove::bench
