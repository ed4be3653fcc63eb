#include "reprove/harness/formats/vtk/vtk_outline.hpp"

#include "reprove/harness/base/scanning.hpp"

namespace reprove::fields {
namespace {

void skip_blanks(FileCursor& cursor) {
  for (std::string_view text; text.empty() && cursor.left() > 0;) {
    text = cursor.ahead();
    cursor.skip(take_while(text, is_blank).size());
  }
}

// A quoted value may hold a >.
std::string take_tag(FileCursor& cursor) {
  std::string tag;
  for (char quote = 0; cursor.left() > 0 && (quote != 0 || !tag.ends_with('>')); cursor.skip(1)) {
    const char c = cursor.ahead()[0];
    if (is_among(c, "'\"") && (quote == 0 || quote == c)) quote = quote == 0 ? c : '\0';
    tag += c;
  }
  return tag;
}

void note_text(FileCursor& cursor, std::string_view end, std::string& xml) {
  const std::size_t start = cursor.position();
  cursor.skip_to(end);
  xml += fmt::format("{} {} ", start, cursor.position() - start);
}

// Raw data is no XML, so only the file's end can say where it stops.
FileRange appended_data(const Path& file, FileCursor& cursor) {
  skip_blanks(cursor);
  if (cursor.ahead().starts_with('_')) cursor.skip(1);
  const std::size_t start = cursor.position();
  cursor.skip(cursor.left() - std::min<std::size_t>(cursor.left(), 4096));
  const std::string_view tail = cursor.ahead(cursor.left());
  const std::size_t end = tail.rfind("</AppendedData>");
  if (end == npos || !contains(tail.substr(end), "</VTKFile>"))
    throw Error("it is cut short within its appended data");
  return {file, start, cursor.position() + end - start};
}

}  // namespace

VtkOutline outline_of(const Path& file) {
  constexpr std::string_view cdata = "<![CDATA[";
  VtkOutline outline{.appended = {file}};
  FileCursor cursor({file, 0, OpenFile(file).size()});
  for (cursor.skip_to("<"); cursor.left() > 0; skip_blanks(cursor)) {
    const std::string_view next = cursor.ahead(16);
    if (!next.starts_with('<')) {
      note_text(cursor, "<", outline.xml);
    } else if (next.starts_with("<!--")) {
      cursor.skip_to("-->");
      cursor.skip(3);
    } else if (next.starts_with(cdata)) {
      cursor.skip(cdata.size());
      note_text(cursor, "]]>", outline.xml);
      cursor.skip(3);
    } else if (next.starts_with("<AppendedData")) {
      outline.is_appended_as_base64 = contains(take_tag(cursor), "base64");
      outline.appended = appended_data(file, cursor);
      outline.xml += "</VTKFile>";
      break;
    } else {
      outline.xml += take_tag(cursor);
    }
  }
  return outline;
}

}  // namespace reprove::fields
