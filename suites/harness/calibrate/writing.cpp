// Proposals as the keys of a suite file.
#include <algorithm>

#include "reprove/harness/calibrate/calibrate.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/suite_file/toml/document.hpp"
#include "reprove/harness/suite_file/toml/editing.hpp"

namespace reprove {
namespace {

using namespace suite_file;

std::string keys_of(const Tolerance& tolerance) {
  Strings keys;
  if (tolerance.absolute) keys.push_back(fmt::format("abs = {}", *tolerance.absolute));
  if (tolerance.relative) keys.push_back(fmt::format("rel = {}", *tolerance.relative));
  return join(keys);
}

// Always as a text, which keeps the label's spelling.
std::string cell_entry(const Proposal& proposal) {
  Strings labels;
  for (const auto& [key, label] : proposal.rows)
    labels.push_back(toml_key(key) + " = " + toml_string(label));
  return fmt::format("  {{ row = {{ {} }}, column = {}, {} }},\n", join(labels),
                     toml_string(proposal.column), keys_of(proposal.tolerance));
}

Strings below(Strings path, const Strings& more) {
  path.insert(path.end(), more.begin(), more.end());
  return path;
}

void set_column(const Strings& path, const Tolerance& tolerance, TomlText& text) {
  if (!text.is_spread_out(path)) return text.set(path, as_toml(tolerance));
  if (tolerance.absolute) text.set(below(path, {"abs"}), fmt::format("{}", *tolerance.absolute));
  if (tolerance.relative) text.set(below(path, {"rel"}), fmt::format("{}", *tolerance.relative));
  if (!tolerance.absolute) text.remove(below(path, {"abs"}));
  if (!tolerance.relative) text.remove(below(path, {"rel"}));
  for (const char* other : {"rel_peak", "l2", "ulp"}) text.remove(below(path, {other}));
}

// A column that the file already names in another spelling keeps that one.
std::string key_for(const std::string& column, const Node* columns,
                    const Calibration& calibration) {
  const Strings& names = calibration.shape.columns;
  const auto is_alike = [&](const std::string& name) {
    return label_key(name) == label_key(column);
  };
  if (columns == nullptr || columns->find(column) != nullptr ||
      std::ranges::count_if(names, is_alike) != 1)
    return column;
  const auto found = std::ranges::find_if(columns->children, is_alike, &Node::key);
  return found != columns->children.end() ? found->key : column;
}

void write_table(const Node& document, const SuiteResult& suite, TomlText& text) {
  const Calibration& calibration = suite.calibration.value();
  const Strings tolerance = below(suite.test.keys, {"tolerance"});
  const Node* columns = &document;
  for (const std::string& key : below(tolerance, {"columns"}))
    columns = columns != nullptr ? columns->find(key) : nullptr;
  std::string cells;
  for (const Proposal& proposal : calibration.proposals) {
    if (!proposal.rows.empty()) {
      cells += cell_entry(proposal);
    } else {
      set_column(below(tolerance, {"columns", key_for(proposal.column, columns, calibration)}),
                 proposal.tolerance, text);
    }
  }
  cells.empty() ? text.remove(below(tolerance, {"cells"}))
                : text.set(below(tolerance, {"cells"}), "[\n" + cells + "]");
  calibration.envelopes().empty() ? text.remove(below(tolerance, {"envelope"}))
                                  : text.set(below(tolerance, {"envelope"}), "true");
}

// All that the file says, but for its baseline tolerances and the tables that hold nothing else.
// NOLINTNEXTLINE(misc-no-recursion): a document's depth is limited
std::string content_of(const Node& node) {
  std::string parts;
  for (const Node& child : node.children) {
    if (child.key != "tolerance") parts += content_of(child);
  }
  if (node.kind == Node::Kind::table && parts.empty()) return "";
  return fmt::format("{}={}({})", toml_string(node.key), toml_string(node.value), parts);
}

bool is_to_be_written(const SuiteResult& suite) {
  return suite.calibration && !suite.calibration->proposals.empty() && suite.failures().empty();
}

}  // namespace

std::string as_toml(const Tolerance& tolerance) { return "{ " + keys_of(tolerance) + " }"; }

std::set<Path> files_with_tolerances(const Results& results) {
  std::set<Path> files;
  for (const SuiteResult& suite : results.suites) {
    if (!results.counts_tests && !suite.failures().empty()) return {};
    if (is_to_be_written(suite)) files.insert(suite.file.value());
  }
  return files;
}

std::vector<Revision> envelope_revisions(const Path& file, const Results& results) {
  std::map<Path, const Calibration*> owners;
  for (const SuiteResult& suite : results.suites) {
    if (!is_to_be_written(suite)) continue;
    const Calibration& own = *suite.calibration;
    const Calibration* first =
        owners.try_emplace(weakly_canonical(absolute(own.envelope_file)), &own).first->second;
    if (first != &own && envelope_text(first->envelopes()) != envelope_text(own.envelopes()))
      throw Error(
          "{} would be the envelope of two tests that share a baseline; calibrate one of them, "
          "with --table",
          own.envelope_file.string());
  }
  std::vector<Revision> all;
  for (const SuiteResult& suite : results.suites) {
    if (suite.file != file || !is_to_be_written(suite) ||
        owners.at(weakly_canonical(absolute(suite.calibration->envelope_file))) !=
            &*suite.calibration)
      continue;
    const Path& place = suite.calibration->envelope_file;
    const Envelopes envelopes = suite.calibration->envelopes();
    if (exists(place)) std::ignore = read_envelopes(place);  // it may be someone else's
    const std::string text = envelope_text(envelopes);
    if (exists(place) ? read_file(place) != text : !envelopes.empty())
      all.push_back({.file = place, .text = text, .is_removed = envelopes.empty()});
  }
  return all;
}

std::string with_tolerances(const Path& file, const Results& results) try {
  const std::string old_text = read_file(file, max_document_size);
  const Node document = parse_document(old_text, file.string());
  if (old_text.find('\0') != std::string::npos) throw Error("it is not saved as UTF-8");
  TomlText text(old_text);
  for (const SuiteResult& suite : results.suites) {
    if (suite.file == file && is_to_be_written(suite)) write_table(document, suite, text);
  }
  if (content_of(parse_document(text.text(), "the new text")) != content_of(document))
    throw Error("that would change more than its tolerances");
  return text.text();
} catch (const Error& error) {
  throw Error("cannot put the tolerances into {}, which was left as it is: {}", file.string(),
              error.what());
}

}  // namespace reprove
