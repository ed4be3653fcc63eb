// `mutool trace` lists paths and glyphs in one order, each as the file has it. Poppler's SVG has no
// text, rounds to 1/256 point, and drops the points that lie on a straight line.
#include "reprove/harness/formats/figures/drawing.hpp"

#include <fmt/format.h>

#include <array>
#include <pugixml.hpp>
#include <string_view>
#include <utility>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/process.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/text/cell.hpp"
#include "reprove/harness/formats/figures/glyph_names.hpp"

namespace reprove::figures {
namespace {

std::vector<double> numbers_of(pugi::xml_node node, const char* name) {
  std::vector<double> numbers;
  for (std::string_view rest = node.attribute(name).value(); !rest.empty();)
    numbers.push_back(plain_value(take_until(rest, " ")).value_or(0));
  return numbers;
}

double number_of(pugi::xml_node node, const char* name) {
  return plain_value(node.attribute(name).value()).value_or(0);
}

class Transform {
 public:
  Transform(pugi::xml_node node, const char* name) : m_(numbers_of(node, name)) { m_.resize(6); }

  [[nodiscard]] Point turn(Point p) const {
    return {m_[0] * p.x + m_[2] * p.y, m_[1] * p.x + m_[3] * p.y};
  }
  Point operator()(Point p) const { return {turn(p).x + m_[4], turn(p).y + m_[5]}; }
  [[nodiscard]] double unit() const { return std::sqrt(std::abs(m_[0] * m_[3] - m_[1] * m_[2])); }

 private:
  std::vector<double> m_;
};

// One colour has one name, whether it is given as grey, RGB or CMYK.
std::string colour_of(pugi::xml_node node) {
  std::vector<double> c = numbers_of(node, "color");
  if (c.size() == 4)
    c = {(1 - c[0]) * (1 - c[3]), (1 - c[1]) * (1 - c[3]), (1 - c[2]) * (1 - c[3])};
  c.resize(3, c.empty() ? 0 : c[0]);
  return fmt::format("{:.2f} {:.2f} {:.2f}", c[0], c[1], c[2]);
}

Point end_of(pugi::xml_node step) {
  const bool is_curve = std::string_view(step.name()) == "curveto";
  return {number_of(step, is_curve ? "x3" : "x"), number_of(step, is_curve ? "y3" : "y")};
}

std::vector<Shape> parts_of(pugi::xml_node path) {
  const Transform transform(path, "transform");
  std::vector<Shape> parts;
  for (const pugi::xml_node step : path.children()) {
    const std::string_view kind = step.name();
    if (kind == "moveto" || parts.empty()) parts.emplace_back().unit = transform.unit();
    Shape& part = parts.back();
    part.is_closed = kind == "closepath";
    part.is_curved = part.is_curved || kind == "curveto";
    if (!part.is_closed) part.points.push_back(transform(end_of(step)));
  }
  std::erase_if(parts, [](const Shape& part) { return part.points.size() < 2; });
  for (Shape& part : parts) {
    part.box = Box::around(part.points);
    if (part.points.size() > 2 && distance(part.points[0], part.points.back()) < hair / 10) {
      part.points.pop_back();
      part.is_closed = true;
    }
  }
  return parts;
}

class Tracer : public pugi::xml_tree_walker {
 public:
  Drawing drawing;

  bool for_each(pugi::xml_node& node) override {
    const std::string_view kind = node.name();
    if (kind == "page") drawing.page = node.attribute("number").as_int();
    if (kind == "pop_clip" && clips_.size() > 1) clips_.pop_back();
    if (kind.starts_with("clip_")) clip(node);
    if (kind.starts_with("fill_image")) add_image(node);
    const bool is_ink = kind == "fill_text" || kind == "fill_path" || kind == "stroke_path";
    if (!is_ink || node.attribute("alpha").as_double(1) == 0 ||
        std::string_view(node.parent().name()) == "tile")
      return true;
    if (kind == "fill_text") add_text(node);
    if (kind == "fill_path" && !add_outlined_glyph(node)) add_fill(node);
    if (kind == "stroke_path") add_stroke(node);
    return true;
  }

 private:
  void clip(pugi::xml_node node) {
    Box box;
    if (std::string_view(node.name()) == "clip_path") {
      for (const Shape& part : parts_of(node)) box.cover(part.box);
    }
    clips_.push_back(box.x.length() >= 0 ? box.within(clips_.back()) : clips_.back());
  }

  void add_image(pugi::xml_node node) {
    const Transform transform(node, "transform");
    drawing.images.push_back(
        Box::around(std::array{transform({0, 0}), transform({1, 1})}).within(clips_.back()));
  }

  void add_text(pugi::xml_node node) {
    const Transform transform(node, "transform");
    ++order_;
    for (const pugi::xml_node span : node.children("span")) {
      const Transform font(span, "trm");
      const Point step = transform.turn(font.turn({1, 0}));
      const double em = distance(step, {});
      for (const pugi::xml_node g : span.children("g")) {
        const Point origin = transform(end_of(g));
        if (em == 0 || !clips_.back().holds(origin, em)) continue;  // cropped away
        drawing.glyphs.push_back(
            {glyph_text(span.attribute("font").value(), g.attribute("glyph").value(),
                        g.attribute("unicode").value()),
             origin,
             {step.x / em, step.y / em},
             transform.unit() * font.unit(),
             em * number_of(g, "adv"),
             order_});
      }
    }
  }

  // Matplotlib draws each character beyond Latin-1 as a path, in thousandths of the font's size and
  // clipped to the font's box. Among them is the minus sign.
  bool add_outlined_glyph(pugi::xml_node node) {
    const pugi::xml_node before = node.previous_sibling();
    if (std::string_view(before.name()) != "clip_path" ||
        std::string_view(node.next_sibling().name()) != "pop_clip" ||
        numbers_of(before, "transform") != numbers_of(node, "transform"))
      return false;
    Box font;
    for (const pugi::xml_node step : before.children("lineto")) font.cover(end_of(step));
    const Transform transform(node, "transform");
    const double em = 1000 * transform.unit();
    if (!(font.y.low < -100 && font.y.high > 700 && font.y.length() < 5000 && em < 60 && em > 0))
      return false;
    Points outline;
    for (const pugi::xml_node step : node.children()) {
      if (!step.first_attribute().empty()) outline.push_back(end_of(step));
    }
    if (outline.empty()) return false;
    const Point step = transform.turn({1000, 0});
    const double second_x = node.first_child().next_sibling().first_attribute().as_double();
    drawing.glyphs.push_back({outline_text(outline, second_x),
                              transform({0, 0}),
                              {step.x / em, step.y / em},
                              em,
                              em * (Box::around(outline).x.high + 70) / 1000,
                              order_});
    return true;
  }

  void add(std::vector<Shape> parts) {
    order_ += parts.empty() ? 0 : 1;
    for (Shape& part : parts) {
      // Matplotlib clips each marker to a box of its own, which says nothing of where it belongs.
      const bool is_own = clips_.size() > 1 && clips_.back().holds(part.box.centre()) &&
                          clips_.back().size() < 40 * std::max(part.unit, 1.);
      part.clip = clips_[clips_.size() - (is_own ? 2 : 1)];
      part.order = order_;
      drawing.shapes.push_back(std::move(part));
    }
  }

  void add_fill(pugi::xml_node node) {
    std::vector<Shape> parts = parts_of(node);
    std::erase_if(parts,
                  [](const Shape& part) { return part.points.size() < 3 && !part.is_curved; });
    for (Shape& part : parts) part.fill = colour_of(node);
    add(std::move(parts));
  }

  // A path that is filled and then stroked is one shape.
  void add_stroke(pugi::xml_node node) {
    std::vector<Shape> parts = parts_of(node);
    if (parts.empty()) return;
    const double unit = parts[0].unit;
    Pen pen{colour_of(node), unit * number_of(node, "linewidth"), numbers_of(node, "dash")};
    for (double& dash : pen.dashes) dash *= unit;
    const auto last = std::span(drawing.shapes).last(std::min(parts.size(), drawing.shapes.size()));
    const bool is_outline = std::ranges::equal(last, parts, [&](const Shape& a, const Shape& b) {
      return a.order == order_ && !a.is_stroked() && a.points == b.points;
    });
    for (Shape& part : is_outline ? last : std::span(parts)) part.pen = pen;
    if (!is_outline) add(std::move(parts));
  }

  std::vector<Box> clips_{{{-1e9, 1e9}, {-1e9, 1e9}}};
  std::size_t order_ = 0;
};

}  // namespace

bool Pen::is_like(const Pen& other, bool in_width_too) const {
  const auto is_close = [](double a, double b) { return std::abs(a - b) <= 0.02 * (a + b); };
  return colour == other.colour && (!in_width_too || is_close(width, other.width)) &&
         std::ranges::equal(dashes, other.dashes, is_close);
}

Drawing read_drawing(const Path& file, int page, const std::string& source) {
  ProcessResult result =
      run_process({.arguments = {"mutool", "trace", file.string(), std::to_string(page)},
                   .time_limit = 120,
                   .output_limit = 512 * mebibyte});
  if (result.failure.starts_with("could not be started"))
    throw Error("{}: reading a plot needs mutool, which {}; install the package mupdf-tools",
                source, result.failure);
  std::string trace = std::move(result).require_success(source + ": mutool");
  pugi::xml_document xml;
  if (!xml.load_buffer_inplace(trace.data(), trace.size(), pugi::parse_escapes,
                               pugi::encoding_utf8))
    throw Error("{}: page {} is damaged (what mutool makes of it is not XML)", source, page);
  Tracer tracer;
  xml.traverse(tracer);
  return std::move(tracer.drawing);
}

}  // namespace reprove::figures
