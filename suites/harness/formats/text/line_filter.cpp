#include "reprove/harness/formats/text/line_filter.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <deque>
#include <utility>

#include "reprove/harness/base/error.hpp"

namespace reprove {
namespace {

class Patterns {
 public:
  void add(const std::string& pattern, std::string_view verb) {
    if (!all_.emplace_back(pattern, RE2::Quiet).ok())
      throw Error("cannot {} '{}': bad regular expression: {}", verb, one_line(pattern),
                  all_.back().error());
  }

  [[nodiscard]] bool fits(std::size_t index, std::string_view line) const {
    return RE2::PartialMatch({line.data(), line.size()}, all_[index]);
  }

  [[nodiscard]] std::optional<std::size_t> first_that_fits(std::string_view line) const {
    for (std::size_t i = 0; i < all_.size(); ++i) {
      if (fits(i, line)) return i;
    }
    return std::nullopt;
  }

 private:
  std::deque<RE2> all_;
};

// A file in which no part starts stays whole, so a wrong pattern cannot leave everything out.
Input with_kept_parts(Input input, Strings& notes) {
  Patterns starts;
  Patterns ends;
  for (const KeptPart& part : std::exchange(input.format.keep, {})) {
    starts.add(part.from, "keep from");
    ends.add(part.to.empty() ? "$.^" : part.to, "keep up to");
  }
  TextLines kept;
  std::optional<std::size_t> open;
  Input parts = with_only_lines(input, [&](std::size_t number, std::string_view line) {
    if (open && ends.fits(*open, line)) open.reset();
    if (!open) open = starts.first_that_fits(line);
    if (open) kept.push_back({number});
    return open.has_value();
  });
  notes.push_back(input.source + (kept.empty() ? ": no line starts a part to keep, so all are kept"
                                               : ": kept only " + line_ranges(kept)));
  return kept.empty() ? std::move(input) : std::move(parts);
}

}  // namespace

Input with_only_lines(Input input,
                      const std::function<bool(std::size_t, std::string_view)>& is_kept) {
  std::string kept;
  std::string_view rest = input.text->view();
  for (std::size_t number = 1; !rest.empty(); ++number) {
    std::string_view line = take_line(rest);
    if (line.ends_with('\r')) line.remove_suffix(1);
    if (is_kept(number, line)) kept += line;
    kept += '\n';
  }
  input.text = std::make_shared<const FileText>(std::move(kept), input.source);
  return input;
}

Input without_skipped_lines(Input input, Strings& notes) {
  if (!input.format.keep.empty()) input = with_kept_parts(std::move(input), notes);
  if (input.format.skip.empty()) return input;
  Patterns patterns;
  for (const std::string& pattern : std::exchange(input.format.skip, {}))
    patterns.add(pattern, "skip");
  TextLines skipped;
  input = with_only_lines(std::move(input), [&](std::size_t number, std::string_view line) {
    const bool is_skipped = patterns.first_that_fits(line).has_value();
    if (is_skipped) skipped.push_back({number});
    return !is_skipped;
  });
  notes.push_back(input.source + (skipped.empty() ? ": no line matches what was to be skipped"
                                                  : ": skipped " + line_ranges(skipped)));
  return input;
}

void skip_rows(std::vector<MarkedRow>& rows, Input input, Strings& notes) {
  if (!input.format.leaves_out_lines()) return;
  std::string text;
  for (const MarkedRow& row : rows) {
    Strings used = row.cells;
    std::erase(used, "");
    text += join(used, " ") + '\n';
  }
  input.text = std::make_shared<const FileText>(text, input.source);
  Strings own_notes;
  const Input kept = without_skipped_lines(std::move(input), own_notes);
  std::string_view rest = kept.text->view();
  if (rest == text) return;
  notes.insert(notes.end(), own_notes.begin(), own_notes.end());
  for (MarkedRow& row : rows) {
    if (take_line(rest).empty()) row.cells.clear();
  }
}

}  // namespace reprove
