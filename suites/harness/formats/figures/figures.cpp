#include "reprove/harness/formats/figures/figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <filesystem>
#include <optional>
#include <utility>
#include <vector>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/files.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/table_data.hpp"
#include "reprove/harness/formats/figures/panels.hpp"
#include "reprove/harness/formats/figures/plot.hpp"
#include "reprove/harness/formats/pdf/captions.hpp"
#include "reprove/harness/formats/pdf/margins.hpp"

namespace reprove {
namespace figures {
namespace {

struct FigureName {
  std::string number;  ///< in lower case; may be empty
  char letter = 0;
  std::string place;  ///< among its plots, from 1; may be empty
};

// Figure 5·2 and Figure 5-2 are Figure 5.2.
std::string with_points(std::string_view text) {
  return replace_all(replace_all(replace_all(text, "·", "."), "–", "."), "-", ".");
}

std::string number_of(const pdf::Caption& caption, const std::string& whole_text) {
  const std::string text = with_points(whole_text);
  std::string_view rest = text;
  take_until(rest, caption.number);
  std::string number = caption.number;
  while (rest.size() > 1 && is_digit(rest[1]) && take(rest, "."))
    number.append(".").append(take_digits(rest));
  return number;
}

std::optional<FigureName> figure_name(std::string_view choice) {
  std::string text = with_points(lower_case(choice));
  std::erase_if(text, [](char c) { return is_among(c, " ()"); });
  std::string_view rest = text;
  if (!take_any(rest, {"figures", "figure", "fig.", "fig"})) return std::nullopt;
  FigureName name;
  const bool has_place = contains(rest, "plot");
  std::string_view number = take_until(rest, "plot");
  name.place = take_digits(rest);
  if (!rest.empty() || has_place == name.place.empty()) return std::nullopt;
  const bool is_roman = number.size() > 1 && number.find_first_not_of("ivx") == npos;
  if (!number.empty() && is_letter(number.back()) && !is_roman) {
    name.letter = number.back();
    number.remove_suffix(1);
  }
  name.number = number;
  const bool is_number = has_digit(number) && number.find_first_not_of("0123456789.", 1) == npos;
  return number.empty() || is_roman || is_number ? std::optional(name) : std::nullopt;
}

std::vector<FigureCaption> figure_captions(const std::vector<pdf::Page>& pages) {
  std::vector<FigureCaption> found;
  int page = 0;
  for (pdf::Lines& lines : pdf::lines_within_margins(pages)) {
    ++page;
    for (const pdf::Caption& caption : pdf::find_captions(lines)) {
      if (caption.of_table) continue;
      Box box;
      for (std::size_t i = caption.lines.first; i < caption.lines.end; ++i) {
        const pdf::Line& line = lines[i];
        box.cover(Box{{line.span.left, line.span.right},
                      {line.baseline - 0.75 * line.size, line.baseline}});
      }
      const std::string text = pdf::paragraph_text(lines, caption.lines);
      found.push_back({number_of(caption, text), text, page, box});
    }
  }
  return found;
}

Error no_such_figure(const std::string& source, const std::string& problem,
                     const std::vector<FigureCaption>& captions) {
  std::string list;
  for (const FigureCaption& caption : captions)
    list += fmt::format("\n  page {}  \"{}\"", caption.page, one_line(caption.text, 80));
  if (list.empty()) return Error("{}: no caption of a figure was found in it", source);
  return Error("{0}: {1}; pick one as '{0}#Figure {2}':{3}", source, problem, captions[0].number,
               list);
}

std::string describe(const Panel& panel) {
  const auto axis = [&](Along along, const Side& side) {
    std::string text = one_line(axis_title(*panel.sheet, *panel.frame, along), 40);
    if (text.empty()) text = along == Along::x ? "x" : "y";
    if (side.labels.empty()) return text;
    const auto [low, high] = std::ranges::minmax(side.labels, {}, &TickLabel::value);
    return fmt::format("{} ({} to {})", text, low.phrase.text, high.phrase.text);
  };
  return fmt::format("page {}, {} against {}", panel.sheet->drawing.page,
                     axis(Along::y, panel.frame->left), axis(Along::x, panel.frame->bottom));
}

const Panel& chosen_panel(const std::vector<Panel>& panels, const FigureName& name,
                          const std::string& source) {
  const std::string figure = name.number.empty() ? "Figure" : "Figure " + upper_case(name.number);
  std::vector<const Panel*> fitting;
  std::string list;
  for (std::size_t i = 0; i < panels.size(); ++i) {
    const char letter = panels[i].letter;
    if ((name.letter == 0 || name.letter == letter) &&
        (name.place.empty() || name.place == std::to_string(i + 1)))
      fitting.push_back(&panels[i]);
    const bool has_own = letter != 0 && std::ranges::count(panels, letter, &Panel::letter) == 1;
    list += fmt::format("\n  '{}#{}{}'  {}", source, figure,
                        has_own ? fmt::format("{}{}", name.number.empty() ? " " : "", letter)
                                : fmt::format(" plot {}", i + 1),
                        describe(panels[i]));
  }
  if (fitting.size() == 1) return *fitting[0];
  throw Error("{}: {} has {}{}; pick one, counted in rows from the top left:{}", source, figure,
              counted(panels.size(), "plot"),
              fitting.empty() ? ", and none is surely the one named" : "", list);
}

Table read_figure(const Path& file, const std::string& source, const std::string& choice) {
  FigureName name = figure_name(choice.empty() ? "figure" : choice).value();
  const std::vector<pdf::Page> pages = pdf::read_pages(file, source);
  const std::vector<FigureCaption> captions = figure_captions(pages);
  std::vector<const FigureCaption*> wanted;  // a list of figures has the caption too
  for (const FigureCaption& caption : captions) {
    if (lower_case(caption.number) == name.number || (name.number.empty() && captions.size() == 1))
      wanted.push_back(&caption);
  }
  if (captions.empty() && pages.size() == 1 && name.number.empty()) wanted.push_back(nullptr);
  if (wanted.empty())
    throw no_such_figure(source,
                         name.number.empty() ? "it has " + counted(captions.size(), "figure")
                                             : "it has no Figure " + upper_case(name.number),
                         captions);
  std::deque<Sheet> sheets;
  std::vector<Panel> panels;
  bool has_bitmap = false;
  for (const FigureCaption* caption : wanted) {
    sheets.emplace_back(read_drawing(file, caption == nullptr ? 1 : caption->page, source));
    const PageFigure figure = figure_on(sheets.back(), captions, caption);
    panels.insert(panels.end(), figure.panels.begin(), figure.panels.end());
    has_bitmap = has_bitmap || figure.has_bitmap;
  }
  const std::string named = choice.empty() ? source : source + "#" + one_line(choice);
  if (panels.empty())
    throw Error("{}: {}", named,
                has_bitmap ? "the figure is a bitmap, which has no points to read"
                           : "no plot was found: no two axes are drawn as lines that meet at the "
                             "lower left and have ticks");
  const Panel& panel = chosen_panel(panels, name, source);
  try {
    TableData data = read_plot(*panel.sheet, *panel.frame, panel.region, named).data();
    data.origin.choice = choice;
    data.origin.place = fmt::format("page {}", panel.sheet->drawing.page);
    for (const FigureCaption* caption : wanted) {
      if (caption != nullptr && caption->page == panel.sheet->drawing.page)
        data.origin.caption = caption->text;
    }
    return Table(std::move(data));
  } catch (const Error& error) {
    throw Error("{}, page {}: {}", named, panel.sheet->drawing.page, error.what());
  }
}

Path copy_in(const ScratchFolder& folder, std::string_view bytes) {
  Path file = std::filesystem::absolute(folder / "paper.pdf");
  write_file(file, bytes);
  return file;
}

}  // namespace
}  // namespace figures

bool names_a_figure(std::string_view choice) { return figures::figure_name(choice).has_value(); }

Table pdf_figure(std::string_view bytes, const std::string& source, const std::string& choice) {
  const ScratchFolder folder;
  return figures::read_figure(figures::copy_in(folder, bytes), source, choice);
}

bool is_only_a_figure(std::string_view bytes) try {
  const ScratchFolder folder;
  figures::Drawing drawing = figures::read_drawing(figures::copy_in(folder, bytes), 2, "");
  if (drawing.page != 1) return false;
  const figures::Sheet sheet(std::move(drawing));
  const auto is_of_a_plot = [&](const figures::Phrase& phrase) {
    return !lower_case(phrase.text).starts_with("tab") &&
           std::ranges::any_of(sheet.frames, [&](const figures::Frame& frame) {
             return frame.box.gap_to(phrase.box) < 10 * frame.em();
           });
  };
  return !sheet.frames.empty() && std::ranges::all_of(sheet.phrases, is_of_a_plot);
} catch (const Error&) {
  return false;  // the reader of tables says what is wrong, and needs no mutool
}

}  // namespace reprove
