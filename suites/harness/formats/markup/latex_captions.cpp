#include "reprove/harness/formats/markup/latex_captions.hpp"

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/markup/latex_cells.hpp"
#include "reprove/harness/formats/markup/latex_source.hpp"
#include "reprove/harness/formats/markup/latex_syntax.hpp"

namespace reprove {
namespace {

using Part = LatexSource::Part;

constexpr std::size_t longest_float = 50'000;  // bytes on either side of a tabular

bool holds(Part part, std::size_t place) { return part.begin <= place && place < part.end; }

/// A caption or a label.
struct Mark {
  std::size_t place = 0;
  std::string_view text;
};
using Marks = std::vector<Mark>;

/// What stands around a tabular. Places count in the whole text.
class Surroundings {
 public:
  Surroundings(Part tabular, const Input& input) : input_(input) {
    const std::string_view file = input.text->view();
    const std::size_t from = tabular.begin - std::min(tabular.begin, longest_float);
    const std::size_t end = std::min(file.size(), tabular.end + longest_float);
    for (std::string_view rest = file.substr(from, end - from); !rest.empty();) {
      take_while(rest, [](char c) { return c != '\\' && c != '%'; });
      const std::size_t place = end - rest.size();
      if (place >= tabular.end && open_.empty()) break;
      if (take(rest, "%")) take_line(rest);
      if (end - rest.size() == place && take(rest, "\\")) read_command(rest, place, end);
    }
    for (const std::size_t box : open_) boxes[box].part.end = end;
  }

  /// A float, or a part of one that may have a caption to itself.
  struct Box {
    Part part;
    bool is_float = false;
    bool is_subtable = false;
  };
  std::vector<Box> boxes;  ///< by their starts
  Marks captions;
  Marks labels;
  std::vector<std::size_t> tabulars;

 private:
  void read_command(std::string_view& text, std::size_t place, std::size_t end) {
    const std::string_view name = take_command_name(text);
    if (input_.latex && part_at(input_.latex->switched_off, place) != nullptr) return;
    std::string_view rest = text;
    if (name == "begin" || name == "end") return read_environment(name, take_argument(rest), place);
    if (name == "label") return labels.push_back({place, take_argument(rest)});
    if (is_among(name, {"subfloat", "subtable", "subfigure", "subcaptionbox"})) {
      const std::string_view option = take_argument(rest, '[', ']');
      captions.push_back({place, name == "subcaptionbox" ? take_argument(rest) : option});
      take_argument(rest, '[', ']');
      take_argument(rest);
      boxes.push_back({{place, end - rest.size()}, false, true});
    } else if (is_among(name, {"caption", "captionof", "subcaption", "topcaption", "tablecaption",
                               "tbl", "TBL"})) {
      take(rest, "*");
      if (name == "captionof") take_argument(rest);
      take_argument(rest, '[', ']');
      captions.push_back({place, take_argument(rest)});
    }
  }

  void read_environment(std::string_view command, std::string_view name, std::size_t place) {
    if (name.ends_with('*')) name.remove_suffix(1);
    if (command == "begin" && contains(name, "tabular")) tabulars.push_back(place);
    const bool is_float =
        is_among(name, {"table", "sidewaystable", "wraptable", "SCtable", "margintable"});
    const bool is_subtable = name == "subtable" || name == "subfigure";
    if (!is_float && !is_subtable && !is_among(name, {"minipage", "center"})) return;
    if (command == "begin") {
      open_.push_back(boxes.size());
      boxes.push_back({{place}, is_float, is_subtable});
    } else if (!open_.empty()) {
      boxes[open_.back()].part.end = place;
      open_.pop_back();
    }
  }

  const Input& input_;
  std::vector<std::size_t> open_;
};

// Those in the box, but not in an inner box that has a caption of its own and a tabular.
Marks own_marks(const Marks& marks, Part box, const Surroundings& around) {
  std::vector<Part> inner;
  for (const Surroundings::Box& other : around.boxes) {
    const auto is_in = [&](std::size_t place) { return holds(other.part, place); };
    if (other.part.begin > box.begin && holds(box, other.part.begin) &&
        std::ranges::any_of(around.captions, is_in, &Mark::place) &&
        (other.is_subtable || std::ranges::any_of(around.tabulars, is_in)))
      inner.push_back(other.part);
  }
  Marks own;
  for (const Mark& mark : marks) {
    const auto has_it = [&](Part part) { return holds(part, mark.place); };
    if (has_it(box) && std::ranges::none_of(inner, has_it)) own.push_back(mark);
  }
  return own;
}

// Of several captions in one box, ours is the next one, or the last if captions come first.
std::string_view take_names(Part box, std::size_t tabular, const Surroundings& around,
                            Strings& labels) {
  const Marks captions = own_marks(around.captions, box, around);
  std::size_t ours =
      std::ranges::lower_bound(captions, tabular, {}, &Mark::place) - captions.begin();
  const auto first = std::ranges::lower_bound(around.tabulars, box.begin);
  if (ours > 0 &&
      (ours == captions.size() || first == around.tabulars.end() || captions[0].place < *first))
    --ours;
  Part part = box;
  if (captions.size() > 1)
    part = {captions[ours].place, ours + 1 < captions.size() ? captions[ours + 1].place : box.end};
  for (const Mark& label : own_marks(around.labels, box, around)) {
    if (holds(part, label.place) && std::ranges::count(labels, label.text) == 0)
      labels.emplace_back(label.text);
  }
  return captions.empty() ? "" : captions[ours].text;
}

}  // namespace

void add_caption(std::string_view tabular, const Input& input, Block& block) {
  const auto begin = static_cast<std::size_t>(tabular.data() - input.text->view().data());
  const Part own{begin, begin + tabular.size()};
  const Surroundings around(own, input);
  // From the outside in. A longtable is its own float.
  std::vector<Part> boxes;
  for (const Surroundings::Box& box : around.boxes) {
    const auto is_in = [&](std::size_t place) { return holds(box.part, place); };
    if (is_in(begin) && (box.is_float || std::ranges::any_of(around.captions, is_in, &Mark::place)))
      boxes.push_back(box.part);
  }
  if (boxes.empty()) boxes = {own};
  for (const Part box : boxes) {
    const std::string_view caption = take_names(box, begin, around, block.labels);
    const auto expanded = input.latex ? input.latex->macros.expand(caption, begin) : std::nullopt;
    const std::string whole =
        block.caption + " " + latex_as_text(expanded ? *expanded : caption, input);
    block.caption = trim(whole);
  }
}

}  // namespace reprove
