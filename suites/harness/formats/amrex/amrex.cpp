// An AMReX plotfile: levels of boxes of cells. Each box's values lie variable by variable in a FAB.
#include <algorithm>
#include <cmath>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/fields/file_cursor.hpp"
#include "reprove/harness/data/fields/pieces.hpp"
#include "reprove/harness/formats/formats.hpp"
#include "reprove/harness/formats/vtk/vtk_arrays.hpp"

namespace reprove::fields {
namespace {

/// The numbers in a text, whatever brackets and commas stand between them.
std::vector<double> all_numbers(std::string_view text) {
  std::string plain(text);
  std::ranges::replace_if(
      plain, [](char c) { return is_among(c, "(),"); }, ' ');
  return text_array(plain, {}, {count_words(plain)}).values();
}

class HeaderLines {
 public:
  explicit HeaderLines(const Path& file) : text_(read_file(file)), rest_(text_) {}

  std::string_view line() {
    if (rest_.empty()) throw Error("it is cut short");
    return trim(take_line(rest_));
  }

  std::vector<double> numbers(std::size_t least) {
    const std::string_view text = line();
    std::vector<double> all = all_numbers(text);
    if (all.size() < least) throw Error("'{}' lacks a number", one_line(text));
    return all;
  }

  std::size_t count() { return as_count(numbers(1)[0], "a number"); }

 private:
  std::string text_;
  std::string_view rest_;
};

/// Cells, by their indices. Extents have z first, as the values do.
struct CellBox {
  CellBox(std::span<const double> numbers, std::size_t dimensions) {
    if (numbers.size() < 3 * dimensions) throw Error("a box lacks a number");
    for (std::size_t k = 0; k < dimensions; ++k) {
      low.at(k) = numbers[k];
      shape[2 - k] = side_between(numbers[k], numbers[dimensions + k]);
      if (numbers[2 * dimensions + k] != 0) throw Error("values on nodes or faces are not read");
    }
  }

  /// Where it lies in a box around it.
  [[nodiscard]] Box within(const CellBox& outer) const {
    Box box{Extents(3), shape};
    for (std::size_t k = 0; k < 3; ++k) {
      box.start[2 - k] = as_count(low.at(k) - outer.low.at(k), "the place of a box");
      if (box.start[2 - k] + shape[2 - k] > outer.shape[2 - k])
        throw Error("a box is out of place");
    }
    return box;
  }

  Point low{};
  Extents shape{1, 1, 1};
};

struct Fab {
  CellBox box;
  Path file;
  std::size_t offset = 0;
};

struct Level {
  CellBox domain;
  std::vector<double> spacing;
  std::vector<Fab> fabs;
};

/// FAB ((8, (64 11 ...)),(8, (8 7 ... 1)))((0,0) (7,7) (0,0)) 4, and then the values.
std::vector<Array> variables_in(const Fab& fab, std::size_t dimensions, std::size_t count) {
  const std::size_t file_size = OpenFile(fab.file).size();
  require_within(fab.offset, 0, file_size);
  FileCursor cursor({fab.file, fab.offset, file_size - fab.offset});
  std::string_view text = cursor.ahead(1024);
  std::string_view line = take_line(text);
  const std::size_t start = fab.offset + line.size() + 1;
  const std::vector<double> numbers = take(line, "FAB") ? all_numbers(line) : std::vector<double>();
  const std::size_t size = numbers.size() > 10 ? as_count(numbers[9], "a size") : 0;
  if ((size != 4 && size != 8) || numbers.size() != 11 + size + 3 * dimensions ||
      numbers.back() != static_cast<double>(count))
    throw Error("there is no FAB of {} variables at byte {}", count, fab.offset);
  const CellBox stored{std::span(numbers).subspan(10 + size), dimensions};  // with any ghost cells
  const Element element = Element{.size = size}.in_order(numbers[10] == 1);
  const std::size_t bytes = product(count_of(stored.shape), size);
  require_within(start, product(bytes, count), file_size);
  std::vector<Array> all;
  for (std::size_t i = 0; i < count; ++i) {
    const auto load = [=, range = FileRange{fab.file, start + i * bytes, bytes},
                       own = fab.box.within(stored)] {
      return held_array(element, stored.shape, range.read()).open()(own);
    };
    all.push_back(loaded_array(element, {count_of(fab.box.shape)}, load));
  }
  return all;
}

/// The values of boxes that fill a domain, as if it were one box.
Array assembled(const Level& level, const std::vector<Array>& boxes) {
  const Element element = boxes.at(0).element;
  return loaded_array(element, {count_of(level.domain.shape)}, [=] {
    Bytes all(product(count_of(level.domain.shape), element.size));
    std::fill_n(all.data(), all.size(), '\xff');  // NaN, should boxes overlap and leave a hole
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      if (boxes[i].element != element) throw Error("its boxes differ in precision");
      const Box place = level.fabs[i].box.within(level.domain);
      const Bytes own = boxes[i].whole();
      for (std::size_t at = 0; at < count_of(place.count); at += place.count[2])
        std::copy_n(own.data() + at * element.size, place.count[2] * element.size,
                    all.data() + place.place_of(at, level.domain.shape) * element.size);
    }
    return all;
  });
}

class Plotfile {
 public:
  explicit Plotfile(Path folder) : folder_(std::move(folder)) {
    const Strings lists = blaming("Header", [&] { return read_header(); });
    for (std::size_t i = 0; i < lists.size(); ++i) {
      const Path list = part(folder_ / (lists[i] + "_H"));
      if (exists(list)) blaming(lists[i] + "_H", [&] { read_boxes(list, levels_[i]); });
    }
  }

  [[nodiscard]] Frame frame() const {
    for (const Path& file : files) {
      if (!exists(file))
        throw MissingPart("the file {}, which it lists, is missing", file.string());
    }
    std::vector<FramePiece> levels;
    for (const Level& level : levels_) {
      const std::string name = fmt::format("level {}", levels.size());
      levels.push_back(
          {blaming(name, [&] { return frame_of(level); }), levels_.size() > 1 ? name : ""});
    }
    Frame all = joined(std::move(levels));
    for (const Field& attribute : attributes_) all.add(attribute);
    for (const std::string& name : files_below(folder_)) {
      if (files.contains(folder_ / name)) continue;
      const bool is_record = name == "job_info";  // of the machine, the build and the date
      all.add({.name = name,
               .content = is_record ? Unread{.what = "a record of how it was made", .is_form = true}
                                    : Unread{"what is not read, such as particles",
                                             hash_file(folder_ / name)},
               .need = is_record ? Need::none : Need::all});
    }
    return all;
  }

  double time = 0;
  std::set<Path> files;  ///< that it lists

 private:
  Path part(const Path& file) {
    const Path below = path_below(folder_, file);
    if (below.empty())
      throw Error("it names {}, which is outside it", one_line(file.string(), 200));
    return *files.insert(folder_ / below).first;
  }

  /// Returns the names of the levels' lists of boxes.
  Strings read_header() {
    HeaderLines header(part(folder_ / "Header"));
    header.line();
    for (std::size_t left = header.count(); left > 0; --left) names_.emplace_back(header.line());
    dimensions_ = header.count();
    time = header.numbers(1)[0];
    if (dimensions_ < 1 || dimensions_ > 3 || !std::isfinite(time))
      throw Error("its dimensions or its time cannot be");
    const std::size_t count = header.count() + 1;
    origin_ = header.numbers(dimensions_);
    header.line();  // the far corner and the ratios follow from the rest
    header.line();
    const std::vector<double> domains = header.numbers(product(count, 3 * dimensions_));
    std::vector<double> steps = header.numbers(count);
    steps.resize(count);
    for (std::size_t i = 0; i < count; ++i)
      levels_.push_back({{std::span(domains).subspan(3 * dimensions_ * i), dimensions_},
                         header.numbers(dimensions_)});
    attributes_.push_back({"@steps", whole_numbers(steps), Place::nowhere, true});
    attributes_.push_back({"@coordinates", whole_numbers(header.numbers(1)), Place::nowhere, true});
    header.line();
    Strings lists;
    while (lists.size() < count) {
      const std::size_t boxes = as_count(header.numbers(3)[1], "a number of boxes");
      for (std::size_t left = 1 + product(boxes, dimensions_); left > 0; --left) header.line();
      lists.emplace_back(header.line());
    }
    return lists;
  }

  void read_boxes(const Path& file, Level& level) {
    HeaderLines list(file);
    if (list.count() != 1) throw Error("FABs without a header of their own are not read");
    list.line();
    if (list.count() != names_.size()) throw Error("it has other variables than the Header");
    list.line();
    for (std::size_t left = list.count(); left > 0; --left)
      level.fabs.push_back({{list.numbers(0), dimensions_}});
    list.line();
    if (list.count() != level.fabs.size() || level.fabs.empty())
      throw Error("its boxes and their FABs differ in number");
    for (Fab& fab : level.fabs) {
      std::string_view line = list.line();
      if (!take(line, "FabOnDisk: ")) throw Error("'{}' names no FAB", one_line(line));
      fab.file = part(file.parent_path() / take_until(line, " "));
      fab.offset = as_count(text_array(line, {}, {}).values()[0], "an offset");
    }
  }

  [[nodiscard]] Frame on_box(const Level& level, const CellBox& box,
                             const std::vector<Array>& variables) const {
    Lattice lattice;
    Mesh::Sides sides{1, 1, 1};
    for (std::size_t k = 0; k < dimensions_; ++k) {
      lattice.steps.at(k).at(k) = level.spacing[k];
      lattice.origin.at(k) =
          origin_[k] + (box.low.at(k) - level.domain.low.at(k)) * level.spacing[k];
      sides.at(k) = box.shape[2 - k] + 1;
    }
    const auto mesh = std::make_shared<Mesh>();
    mesh->set_lattice(sides, lattice);
    Frame frame;
    frame.mesh = mesh;
    for (std::size_t i = 0; i < names_.size(); ++i)
      frame.add({names_[i], variables[i], Place::cells});
    return frame;
  }

  // A level that covers the domain is a grid, whose points and cells take no memory.
  [[nodiscard]] Frame frame_of(const Level& level) const {
    std::vector<std::vector<Array>> boxes;
    std::size_t cells = 0;
    for (const Fab& fab : level.fabs) {
      boxes.push_back(blaming(fab.file.filename(),
                              [&] { return variables_in(fab, dimensions_, names_.size()); }));
      cells += count_of(fab.box.shape);
    }
    if (cells != count_of(level.domain.shape)) {
      std::vector<FramePiece> pieces;
      for (std::size_t i = 0; i < boxes.size(); ++i)
        pieces.push_back({on_box(level, level.fabs[i].box, boxes[i])});
      return joined(std::move(pieces));
    }
    std::vector<Array> variables;
    for (std::size_t i = 0; i < names_.size(); ++i) {
      std::vector<Array> own;
      for (const std::vector<Array>& box : boxes) own.push_back(box[i]);
      variables.push_back(assembled(level, own));
    }
    return on_box(level, level.domain, variables);
  }

  Path folder_;
  Strings names_;
  std::size_t dimensions_ = 0;
  std::vector<double> origin_;
  std::vector<Level> levels_;
  std::vector<Field> attributes_;
};

}  // namespace

bool is_plotfile(const Path& folder) {
  const std::string start = start_of(folder / "Header");
  return start.starts_with("HyperCLaw-V1") || start.starts_with("NavierStokes-V1");
}

Dataset read_amrex(const Path& folder) {
  const auto plotfile = std::make_shared<const Plotfile>(folder);
  std::set<Path> parts = plotfile->files;
  for (const std::string& name : files_below(folder)) parts.insert(folder / name);
  return {.format = "AMReX",
          .steps = {{plotfile->time, [plotfile] { return plotfile->frame(); }}},
          .parts = {parts.begin(), parts.end()}};
}

}  // namespace reprove::fields
