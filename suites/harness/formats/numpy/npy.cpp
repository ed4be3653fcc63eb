// NumPy's .npy: a Python literal that describes the array, and then its bytes.
#include <charconv>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/formats.hpp"

namespace reprove::fields {
namespace {

/// A part of each record: the whole number, a part of a complex one, or a structure's member.
struct Member {
  std::string name;
  std::size_t size = 0;
  std::variant<Element, Unread> type;
  bool is_text = false;              ///< then the element is a character
  std::optional<std::string> title;  ///< of another member; then this one takes no room
};

Error bad_header() { return Error("its header cannot be read"); }

bool take_mark(std::string_view& text, std::string_view mark) {
  take_while(text, is_blank);
  return take(text, mark);
}

std::string_view take_quoted(std::string_view& text) {
  if (take_mark(text, "'")) return take_until(text, "'");
  if (take(text, "\"")) return take_until(text, "\"");
  throw bad_header();
}

std::size_t take_size(std::string_view& text) {
  take_while(text, is_blank);
  const std::string_view digits = take_digits(text);
  std::size_t size = 0;
  if (std::from_chars(digits.begin(), digits.end(), size).ec != std::errc()) throw bad_header();
  take(text, "L");  // Python 2
  return size;
}

Extents take_shape(std::string_view& text) {
  if (!take_mark(text, "(")) throw bad_header();
  Extents shape;
  for (; !take_mark(text, ")"); take_mark(text, ",")) shape.push_back(take_size(text));
  if (shape.size() > 64) throw bad_header();
  return shape;
}

std::string below(const std::string& parent, std::string_view name) {
  return parent + (parent.empty() ? "" : "/") + std::string(name);
}

// "<f8", "|b1", ">c16"
void add_scalar(const std::string& name, std::string_view type, std::vector<Member>& members) {
  if (type.size() < 2) throw bad_header();
  const char kind = type[1];
  if (kind == 'O')
    return members.push_back({name, 0, Unread{"Python objects, which are never unpickled"}});
  std::string_view digits = type.substr(2);
  const std::size_t size = product(take_size(digits), kind == 'U' ? 4 : 1);
  const auto element = [&](Element::Kind as, std::size_t bytes) {
    if (bytes == 0 || bytes > 16) throw bad_header();
    return Element{as, bytes}.in_order(type[0] == '>');
  };
  using enum Element::Kind;
  if (kind == 'c') {
    for (const char* part : {"r", "i"})
      members.push_back({below(name, part), size / 2, element(real, size / 2)});
  } else if (is_among(kind, "SU") && size > 0) {
    members.push_back({name, size, element(natural, kind == 'U' ? 4 : 1), true});
  } else if (is_among(kind, "mM")) {  // a date or a duration, whose unit must agree too
    members.push_back({below(name, type.substr(1)), size, element(integer, size)});
  } else if (is_among(kind, "fiub")) {
    members.push_back({name, size,
                       element(kind == 'f'            ? real
                               : is_among(kind, "ub") ? natural
                                                      : integer,
                               size)});
  } else if (size > 0) {
    members.push_back({name, size, Unread{"raw bytes"}});
  }
}

// A string, or a list of (name, type) or (name, type, shape). A name may be (title, name).
// NOLINTNEXTLINE(misc-no-recursion): the depth is limited
void take_type(std::string_view& text, const std::string& name, int depth,
               std::vector<Member>& members) {
  if (!take_mark(text, "[")) return add_scalar(name, take_quoted(text), members);
  for (; !take_mark(text, "]"); take_mark(text, ",")) {
    if (depth > 16 || !take_mark(text, "(")) throw bad_header();
    const bool has_title = take_mark(text, "(");
    const std::string title(has_title ? take_quoted(text) : "");
    take_mark(text, ",");
    const std::string own = below(name, take_quoted(text));
    if (has_title && !take_mark(text, ")")) throw bad_header();
    if (has_title) members.push_back({.name = own + "@title", .title = title});
    take_mark(text, ",");
    std::vector<Member> inner;
    take_type(text, own, depth + 1, inner);
    const bool is_repeated = take_mark(text, ",");
    const std::size_t count = is_repeated ? count_of(take_shape(text)) : 1;
    if (count > 4096 || members.size() + count * inner.size() > 4096)
      throw Error("a record has more than the limit of 4096 members");
    for (std::size_t i = 0; i < count; ++i) {
      for (Member member : inner) {
        if (is_repeated) member.name = below(member.name, std::to_string(i));
        members.push_back(std::move(member));
      }
    }
    if (!take_mark(text, ")")) throw bad_header();
  }
}

struct Header {
  std::vector<Member> members;
  Extents shape;
  Order order = Order::c;
  std::size_t size = 0;

  Header(const std::string& name, std::string_view head) {
    require_within(0, 12, head.size());
    if (!head.starts_with("\x93NUMPY") || head[6] < 1 || head[6] > 3) throw bad_header();
    const std::size_t start = head[6] == 1 ? 10 : 12;
    for (std::size_t i = start; i-- > 8;) size = 256 * size + static_cast<unsigned char>(head[i]);
    require_within(start, size, head.size());
    std::string_view text = head.substr(start, size);
    size += start;
    if (!take_mark(text, "{")) throw bad_header();
    Strings keys;
    for (; !take_mark(text, "}"); take_mark(text, ",")) {
      const std::string& key = keys.emplace_back(take_quoted(text));
      take_mark(text, ":");
      if (key == "descr") {
        take_type(text, name, 0, members);
      } else if (key == "shape") {
        shape = take_shape(text);
      } else if (take_mark(text, "True")) {
        order = Order::fortran;
      } else if (!take_mark(text, "False")) {
        throw bad_header();
      }
    }
    std::ranges::sort(keys);
    if (keys != Strings{"descr", "fortran_order", "shape"}) throw bad_header();
  }
};

// Fixed widths, padded with zeros. A character beyond ASCII is given by its number.
Strings strings_of(const Array& records, const Element& character) {
  require_room(product(count_of(records.shape), sizeof(std::string) + records.element.size));
  std::vector<double> codes;
  decode({character}, records.whole().view(), codes);
  Strings all(codes.empty() ? 0 : count_of(records.shape));
  for (std::size_t i = 0; i < codes.size(); ++i) {
    all[i / (codes.size() / all.size())] +=
        codes[i] < 128 ? std::string{static_cast<char>(codes[i])} : fmt::format("&#{};", codes[i]);
  }
  for (std::string& text : all) text.erase(text.find_last_not_of('\0') + 1);
  return all;
}

}  // namespace

void add_npy(const std::string& name, std::string_view head, std::size_t size,
             const std::function<Storage()>& open, Frame& frame) {
  const Header header(name, head);
  std::size_t record = 0;
  for (const Member& member : header.members) {
    const auto* unread = std::get_if<Unread>(&member.type);
    if (unread != nullptr && unread->what.starts_with("Python"))
      return frame.add({name, Unread{unread->what, hash(open()(0, size).view())}});
    require_room(member.size);
    record += member.size;
  }
  const std::size_t needed = product(count_of(header.shape), record);
  require_within(header.size, needed, size);
  if (size - header.size > needed)
    throw Error("{} follow the {} that its header speaks of",
                counted(size - header.size - needed, "byte"), needed);
  const auto open_records = [open, start = header.size]() -> Storage {
    return [storage = open(), start](std::size_t offset, std::size_t count) {
      return storage(start + offset, count);
    };
  };
  const Array records = stored_array({.size = record}, header.shape, open_records, header.order);
  std::size_t offset = 0;
  for (const Member& member : header.members) {
    const auto* element = std::get_if<Element>(&member.type);
    if (member.title) {
      frame.add({.name = member.name, .content = Strings{*member.title}, .is_attribute = true});
    } else if (member.is_text) {
      frame.add({.name = member.name,
                 .content = strings_of(member_of(records, offset, {.size = member.size}), *element),
                 .text_shape = header.shape});
    } else if (element != nullptr) {
      frame.add({member.name, member_of(records, offset, *element)});
    } else if ((!member.name.empty() && !member.name.ends_with('/')) ||
               header.members.size() == 1) {  // else padding
      const Bytes raw = member_of(records, offset, {.size = member.size}).whole();
      frame.add({member.name, Unread{std::get<Unread>(member.type).what,
                                     hash(raw.view()) + describe(header.shape)}});
    }
    offset += member.size;
  }
}

Dataset read_npy(const Path& file) {
  const auto source = std::make_shared<const OpenFile>(file);
  const auto open = [source]() -> Storage {
    return [source](std::size_t offset, std::size_t size) { return source->read(offset, size); };
  };
  Frame frame;
  add_npy("", source->read(0, std::min(source->size(), longest_npy_head)).view(), source->size(),
          open, frame);
  return Dataset::of_fields("NumPy", std::move(frame));
}

}  // namespace reprove::fields
