#include "reprove/harness/formats/pdf/captions.hpp"

#include <map>
#include <optional>
#include <tuple>

#include "reprove/harness/base/text.hpp"

namespace reprove::pdf {
namespace {

/// Reads "Table 2:", "TABLE IV" or "Fig. 3.1 Errors", but not "Table 2 shows".
std::optional<Caption> read_label(const Line& line) {
  std::string text = line.text();
  if (text.starts_with("T ABLE") || text.starts_with("F IG")) text.erase(1, 1);  // small capitals
  const std::string lower = lower_case(text);
  for (const std::string_view word : {"tableau", "tabelle", "table", "tab.", "figure", "fig."}) {
    if (!lower.starts_with(word) || is_lower(text[0])) continue;
    const std::string_view rest = trim(std::string_view(text).substr(word.size()));
    std::string_view number = rest.substr(0, rest.find_first_not_of("0123456789.ABCDEFSIVXL"));
    if (number.ends_with('.')) number.remove_suffix(1);
    const bool roman = !number.empty() && number.find_first_not_of("IVXL") == npos;
    if (!roman && !has_digit(number)) break;
    const std::string_view title = trim(rest.substr(number.size()));
    const bool sentence =
        !title.empty() && (is_lower(title[0]) || title[0] == ',' || title[0] == ')');
    if (sentence && !says_continued(title.substr(0, 9))) break;
    return Caption{
        .text = std::string(title), .number = std::string(number), .of_table = word[0] == 't'};
  }
  return std::nullopt;
}

/// Whether `next` goes on with the paragraph that `line` is in, which so far covers `span`.
bool continues(const Line& line, const Line& next, const Span& span, bool only_label) {
  const double drop = (next.baseline - line.baseline) / line.size;
  if (std::abs(drop) < 0.6)
    return next.span.left > line.span.left && next.span.left < line.span.right + 2 * line.size;
  if (drop < 0 || drop > 2.3 || !next.span.overlaps(span) || read_label(next)) return false;
  if (next.kind == Line::Kind::numbers) return false;
  if (only_label) return !next.has_columns();
  // A line is broken only when it is full.
  const double em = line.size;
  if (line.span.width() < 8 * em || line.span.right < span.right - 5 * em ||
      !span.holds(next.span, 2.5 * em))
    return false;
  const bool flush =
      next.span.left < span.left + em / 2 || std::abs(next.span.left - line.span.left) < em / 10;
  const bool ended = line.text().ends_with('.');
  if (next.has_columns()) {
    // The blanks of a narrow paragraph can be as wide as those between columns.
    const bool justified = std::abs(next.span.right - span.right) < em / 5;
    return !ended && (justified || (flush && next.cells.size() == 2 && drop < 1.4));
  }
  if (drop > 1.55) return !ended && (flush || next.kind == Line::Kind::prose);
  return flush || !ended || next.kind == Line::Kind::prose;
}

/// Whether the line is the header of rows that follow soon.
bool heads_rows(const Lines& lines, std::size_t i) {
  for (std::size_t next = i + 1; next < std::min(lines.size(), i + 4); ++next) {
    if (lines[next].kind == Line::Kind::prose) break;
    if (lines[next].kind == Line::Kind::numbers) return are_aligned(lines[i], lines[next]);
  }
  return false;
}

/// The vertical gap, in units of the font's size, if `after` is drawn soon after `before` and close
/// to it. Subcaptions and notes may come between them.
std::optional<double> gap_between(const Lines& lines, Range before, Range after) {
  if (after.first < before.end || after.first > before.end + 6) return std::nullopt;
  double gap = 0;
  for (std::size_t i = before.end; i <= after.first; ++i) {
    if (i < after.first && lines[i].kind == Line::Kind::caption) return std::nullopt;
    const double drop = (lines[i].baseline - lines[i - 1].baseline) / lines[i].size;
    // Going up, it must stand beside: not in the page's other column, wholly above.
    const bool above = lines[after.end - 1].baseline < lines[before.first].baseline - lines[i].size;
    if (drop > 6 || (drop < 0 && above)) return std::nullopt;
    gap += std::abs(drop);
  }
  return gap;
}

/// A candidate that a caption could belong to.
struct Claim {
  std::size_t caption = 0;
  Candidate* candidate = nullptr;
  double gap = 0;
};

/// The best first.
std::vector<Claim> all_claims(const Lines& lines, const std::vector<Caption>& captions,
                              std::vector<Candidate>& candidates) {
  std::vector<Claim> claims;
  for (std::size_t i = 0; i < captions.size(); ++i) {
    if (!captions[i].of_table) continue;
    const Range own = captions[i].lines;
    const auto next = std::ranges::partition_point(
        candidates, [&](const Candidate& candidate) { return candidate.lines.first < own.end; });
    if (next != candidates.begin()) {
      if (const auto gap = gap_between(lines, next[-1].lines, own))
        claims.push_back({i, &next[-1], *gap});
    }
    if (next != candidates.end()) {
      if (const auto gap = gap_between(lines, own, next->lines))
        claims.push_back({i, &*next, *gap});
    }
  }
  std::ranges::stable_sort(claims, {}, [](const Claim& claim) {
    return std::tuple(!claim.candidate->convincing, claim.candidate->rows < 3, claim.gap);
  });
  return claims;
}

/// Passes a caption on to the next candidate on the side away from it.
void share_caption(const Lines& lines, const Candidate& from, Candidate& to) {
  if (from.caption == nullptr || to.caption != nullptr || !to.convincing) return;
  const bool forwards = from.lines.first < to.lines.first;
  const Range before = forwards ? from.lines : to.lines;
  const Range after = forwards ? to.lines : from.lines;
  const bool away = (from.caption->lines.first < from.lines.first) == forwards;
  const bool paragraph = before.end < after.first && lines[before.end].kind == Line::Kind::prose &&
                         !is_subcaption(lines[before.end]);
  if (away && !paragraph && after.first <= before.end + 2 && gap_between(lines, before, after))
    to.caption = from.caption;
}

std::vector<Candidate> with_captions_shared(const Lines& lines, std::vector<Candidate> candidates) {
  for (std::size_t i = 1; i < candidates.size(); ++i)
    share_caption(lines, candidates[i - 1], candidates[i]);
  for (std::size_t i = candidates.size(); i > 1; --i)
    share_caption(lines, candidates[i - 1], candidates[i - 2]);
  return candidates;
}

}  // namespace

bool says_continued(std::string_view text) {
  const std::string lower = lower_case(text);
  return contains(lower, "continue") || contains(lower, "cont.");
}

std::string paragraph_text(const Lines& lines, Range range) {
  std::string text;
  for (std::size_t i = range.first; i < range.end; ++i) {
    const std::string next = lines[i].text();
    const bool hyphen = text.size() > 1 && text.back() == '-' && text[text.size() - 2] != ' ';
    if (hyphen && is_lower(text[text.size() - 2]) && is_lower(next[0])) text.pop_back();
    text += (text.empty() || hyphen ? "" : " ") + next;
  }
  return text;
}

std::vector<Caption> find_captions(Lines& lines) {
  std::vector<Caption> captions;
  for (std::size_t first = 0, end = 1; first < lines.size(); first = end++) {
    std::optional<Caption> caption = read_label(lines[first]);
    if (!caption) continue;
    // A sentence may end in "see / Table 2."
    if (follows_prose(lines, first) && !lines[first - 1].text().ends_with('.')) continue;
    Span span = lines[first].span;
    const bool only_label = caption->text.size() <= 1;
    Line last = lines[first];
    for (; end < lines.size() && continues(last, lines[end], span, only_label && end == first + 1);
         ++end) {
      if (heads_rows(lines, end)) break;
      // A formula can break a line into pieces.
      const bool piece = lines[end].baseline - last.baseline < 0.6 * last.size;
      if (piece) {
        last.span.cover(lines[end].span);
        last.cells = lines[end].cells;
      } else {
        last = lines[end];
      }
      span.cover(last.span);
    }
    caption->lines = {first, end};
    caption->text = paragraph_text(lines, caption->lines);
    for (std::size_t i = first; i < end; ++i) lines[i].kind = Line::Kind::caption;
    captions.push_back(*caption);
  }
  return captions;
}

void match_captions(const Lines& lines, const std::vector<Caption>& captions,
                    std::vector<Candidate>& candidates) {
  // Between stacked tables a caption is about as near to either, so the captions and tables that
  // have no choice go first. That settles whether the other captions stand above or below.
  std::vector<Claim> claims = all_claims(lines, captions, candidates);
  while (!claims.empty()) {
    std::map<std::size_t, int> of_caption;
    std::map<const Candidate*, int> of_candidate;
    for (const Claim& claim : claims) {
      ++of_caption[claim.caption];
      ++of_candidate[claim.candidate];
    }
    // One that can share its neighbour's caption leaves the next to a table that is nearer to it.
    const std::vector<Candidate> shared = with_captions_shared(lines, candidates);
    const Claim taken = std::ranges::min(claims, {}, [&](const Claim& claim) {
      const auto is_nearer = [&](const Claim& rival) {
        const bool has_choice = rival.candidate->convincing && of_candidate[rival.candidate] > 1;
        return rival.caption == claim.caption && rival.gap < claim.gap && !has_choice;
      };
      const bool yields = shared[claim.candidate - candidates.data()].caption != nullptr &&
                          std::ranges::any_of(claims, is_nearer);
      const bool needed = claim.candidate->convincing && of_candidate[claim.candidate] == 1;
      return std::tuple(of_caption[claim.caption], yields, !needed);
    });
    taken.candidate->caption = &captions[taken.caption];
    std::erase_if(claims, [&](const Claim& claim) {
      return claim.caption == taken.caption || claim.candidate == taken.candidate;
    });
  }
  candidates = with_captions_shared(lines, candidates);
}

}  // namespace reprove::pdf
