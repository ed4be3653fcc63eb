// A <table> of HTML, from the tags and the text that libxml2 reports.
#include <libxml/HTMLparser.h>

#include <exception>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/on_demand.hpp"
#include "reprove/harness/formats/text/block.hpp"
#include "sonames.hpp"

#define XML(name) REPROVE_SYMBOL(libxml2(), name)

namespace reprove {
namespace {

void* libxml2() {
  static void* const library = [] {
    void* loaded = fields::load_library(sonames::xml2, "reading HTML");
    REPROVE_SYMBOL(loaded, xmlInitParser)();
    return loaded;
  }();
  return library;
}

const char* as_chars(const xmlChar* text) { return reinterpret_cast<const char*>(text); }

struct Tag {
  std::string_view name;
  const xmlChar** attributes;  // names and values by turns

  [[nodiscard]] std::string_view attribute(std::string_view key) const {
    for (const xmlChar** pair = attributes; pair != nullptr && pair[0] != nullptr; pair += 2) {
      if (as_chars(pair[0]) == key && pair[1] != nullptr) return as_chars(pair[1]);
    }
    return "";
  }

  [[nodiscard]] std::size_t count(std::string_view key) const {
    return static_cast<std::size_t>(
        std::clamp(plain_value(attribute(key)).value_or(1), 1.0, 1000.0));
  }
};

class HtmlReader {
 public:
  HtmlReader(std::string_view text, std::size_t line, const Input& input)
      : text_(text), first_line_(line), input_(input) {}

  Block read() {
    parse();
    if (failure_) std::rethrow_exception(failure_);
    Block block = block_of({"HTML"}, rows_, input_);
    block.caption = trim(caption_);
    block.labels = labels_;
    for (const std::string& other : {caption_, stray_}) {
      if (!trim(other).empty()) block.apart.push_back({first_line_, std::string(trim(other))});
    }
    // At the end of the file the parser closes whatever is open.
    const std::string_view table = text_.substr(0, length_);
    if (depth_ > 0 || lower_case(table.substr(table.rfind('<'), 7)) != "</table")
      block.blame(input_, first_line_, "a <table> without its </table>");
    return block;
  }

  [[nodiscard]] std::string_view rest() const { return text_.substr(length_); }

 private:
  // The parser is handed a little at a time, so that each table costs only its own length.
  void parse() {
    parser_->userData = this;
    *parser_->sax = {};
    parser_->sax->startElement = [](void* self, const xmlChar* name, const xmlChar** attributes) {
      call(self, &HtmlReader::open, Tag{as_chars(name), attributes});
    };
    parser_->sax->endElement = [](void* self, const xmlChar* name) {
      call(self, &HtmlReader::close, as_chars(name));
    };
    parser_->sax->characters =
        parser_->sax->ignorableWhitespace = [](void* self, const xmlChar* text, int size) {
          call(self, &HtmlReader::append, std::string_view(as_chars(text), size));
        };
    const auto hand_over = [](void* rest, char* buffer, int size) {
      auto& text = *static_cast<std::string_view*>(rest);
      const std::size_t count = text.copy(buffer, size);
      text.remove_prefix(count);
      return static_cast<int>(count);
    };
    std::string_view unread = text_;
    const auto parse_from = XML(htmlCtxtReadIO);
    parse_from(
        parser_.get(), hand_over, nullptr, &unread, nullptr, "UTF-8",
        HTML_PARSE_NOIMPLIED | HTML_PARSE_IGNORE_ENC | HTML_PARSE_NOERROR | HTML_PARSE_NONET);
  }

  // No exception may pass through the parser, which is C.
  static void call(void* self, auto method, auto argument) {
    auto& reader = *static_cast<HtmlReader*>(self);
    try {
      (reader.*method)(argument);
    } catch (...) {
      reader.failure_ = std::current_exception();
      XML(xmlStopParser)(reader.parser_.get());
    }
  }

  void append(std::string_view text) {
    for (const char c : text) {
      if (!is_blank(c) || !target_->ends_with(' ')) *target_ += is_blank(c) ? ' ' : c;
    }
  }

  void open(const Tag& tag) {
    if (tag.name == "table") ++depth_;
    if (tag.name == "sup") return append("^{");
    if (is_among(tag.name, {"br", "p"}) || (depth_ > 1 && tag.name.starts_with('t')))
      return append(" ");
    if (depth_ > 1) return;
    if (tag.name == "table" && !tag.attribute("id").empty())
      labels_.push_back(lower_case(tag.attribute("id")));
    if (tag.name == "caption") target_ = &caption_;
    if (tag.name == "tr") target_ = &stray_;
    if (tag.name == "tr" || (rows_.empty() && is_among(tag.name, {"td", "th"})))
      rows_.push_back({.line = line(), .is_ruled = !rows_.empty() && is_all_headings_});
    if (is_among(tag.name, {"td", "th"})) start_cell(tag);
  }

  void close(std::string_view name) {
    if (name == "sup") append("}");
    if (depth_ == 1 && is_among(name, {"caption", "td", "th", "tr"})) target_ = &stray_;
    if (name != "table" || --depth_ > 0) return;
    length_ = std::min(length_, static_cast<std::size_t>(XML(xmlByteConsumed)(parser_.get())));
    XML(xmlStopParser)(parser_.get());
  }

  [[nodiscard]] std::size_t line() const { return first_line_ + parser_->input->line - 1; }

  // A cell that spans rows leaves blanks under it, as it does beside it.
  void start_cell(const Tag& tag) {
    MarkedRow& row = rows_.back();
    const bool is_first = row.cells.empty();
    is_all_headings_ = (is_first || is_all_headings_) && tag.name == "th";
    if (is_first) row.line = line();
    while (row.cells.size() < taken_until_.size() && taken_until_[row.cells.size()] > rows_.size())
      row.cells.emplace_back();
    const std::size_t column = row.cells.size();
    row.cells.resize(column + tag.count("colspan"));
    for (std::size_t more = column + 1; more < row.cells.size(); ++more)
      row.covered.push_back(more);
    row.is_spanned = column == 0 && row.cells.size() > 1;
    widest_ = std::max(widest_, row.cells.size());
    require_within_limits(rows_.size(), widest_, input_);
    taken_until_.resize(widest_);
    std::fill_n(&taken_until_[column], tag.count("colspan"), rows_.size() + tag.count("rowspan"));
    target_ = &row.cells[column];
  }

  std::string_view text_;
  std::size_t length_ = text_.size();
  std::size_t first_line_;
  const Input& input_;
  std::unique_ptr<htmlParserCtxt, void (*)(htmlParserCtxt*)> parser_{XML(htmlNewParserCtxt)(),
                                                                     XML(htmlFreeParserCtxt)};
  std::exception_ptr failure_;
  int depth_ = 0;  // of tables within tables
  std::vector<MarkedRow> rows_;
  std::vector<std::size_t> taken_until_;  // for each column, the first row that is free, from 1
  std::size_t widest_ = 0;
  Strings labels_;
  std::string caption_;
  std::string stray_;  // text that is in no cell
  std::string* target_ = &stray_;
  bool is_all_headings_ = false;
};

}  // namespace

std::optional<Block> split_html(Lines& lines, const Input& input) {
  const std::string_view line = lines.line();
  for (std::size_t at = 0; (at = line.find('<', at)) != npos; ++at) {
    const std::string opening = lower_case(line.substr(at, 7));
    if (!is_among(opening, {"<table>", "<table ", "<table"})) continue;
    // Prose may speak of the tag.
    const std::string_view rest = lines.rest().substr(at);
    if (!contains(lower_case(rest.substr(0, 5000)), "<tr") || is_quoted(line, at))
      return std::nullopt;
    HtmlReader reader(rest, lines.number(), input);
    Block block = reader.read();
    move_past(lines, at, reader.rest(), block);
    return block;
  }
  return std::nullopt;
}

}  // namespace reprove
