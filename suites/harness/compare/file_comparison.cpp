#include "reprove/harness/compare/file_comparison.hpp"

#include <future>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/compare/norms.hpp"
#include "reprove/harness/compare/text/text_comparison.hpp"

namespace reprove {
namespace {

bool names_columns(const CompareOptions& options) {
  return !options.keys.empty() || !options.interpolate.empty() || !options.ignored.empty() ||
         !options.fields.empty() || !options.tolerances.columns.empty();
}

Comparison compare_texts(const NamedFile& expected, const NamedFile& actual,
                         const CompareOptions& options, Strings notes) {
  if (names_columns(options)) throw Error("a text has no columns, so no option can name one");
  if (Norms::are_needed_by(options.tolerances.overall))
    throw Error("a text has no columns, so no tolerance can speak of a peak or a norm");
  const Input want = without_skipped_lines(expected.whole_text(), notes);
  const Input got = without_skipped_lines(actual.whole_text(), notes);
  Comparison comparison = compare_text(want, got, options.tolerances.overall, options.worst);
  comparison.notes.insert(comparison.notes.begin(), notes.begin(), notes.end());
  return comparison;
}

bool calls_for_table(const NamedFile& file, const Document& document) {
  return file.is_pdf() || !file.choice().empty() || document.is_single_table();
}

}  // namespace

Comparison compare_files(const NamedFile& expected, const NamedFile& actual,
                         const CompareOptions& options, bool as_text) {
  if (as_text) return compare_texts(expected, actual, options, {});
  const bool is_large = actual.is_pdf() || actual.input().text->view().size() > mebibyte;
  auto reading = std::async(is_large ? std::launch::async : std::launch::deferred,
                            &NamedFile::document, &actual);
  const Document want = expected.document();
  const Document got = reading.get();
  for (const Document* document : {&want, &got}) {
    if (document->is_empty()) throw Error("{}", why_no_single_table(*document));
  }
  if (names_columns(options) || calls_for_table(expected, want) || calls_for_table(actual, got)) {
    const Table table = pick(want, expected.choice());
    return compare(table, pick(got, actual.choice()), options);
  }
  return compare_texts(
      expected, actual, options,
      {fmt::format("compared as text, word by word, because neither file is a single table ({})",
                   why_no_single_table(want))});
}

}  // namespace reprove
