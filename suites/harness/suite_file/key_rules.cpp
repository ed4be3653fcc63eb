#include "reprove/harness/suite_file/key_rules.hpp"

#include "reprove/harness/compare/compare.hpp"
#include "reprove/harness/formats/text/document.hpp"
#include "reprove/harness/suite_file/equations/equation_keys.hpp"
#include "reprove/harness/suite_file/programs/conditions.hpp"

namespace reprove::suite_file::rules {
namespace {

void require_sound_patterns(const Node& node, const TableFormat& format) try {
  Strings unused;
  without_skipped_lines({"", std::make_shared<const FileText>("", ""), format}, unused);
} catch (const Error& error) {
  throw node.error(error.what());
}

template <class S>
Rule<S> tolerance_with(Judged judged, Members<S> keys) {
  const auto size = number(0, 1e300);
  const auto share = checked(size, [](const Node& node, double value) {
    try {
      require_sensible({.relative = value});
    } catch (const Error& error) {
      throw node.error(error.what());
    }
  });
  keys.emplace_back("abs", &S::absolute, size,
                    "The largest difference. A value passes within any one of these");
  keys.emplace_back("rel", &S::relative, share, "The same, relative to the expected value");
  keys.emplace_back("ulp", &S::ulp, whole<std::uint64_t>(0, 1e15), "Steps between doubles");
  if (judged == Judged::cell) return record(keys);
  keys.emplace_back("rel_peak", &S::peak, share, "Relative to the column's largest magnitude");
  keys.emplace_back("l2", &S::l2, share, "Relative, in the L2 norm of the column");
  if (judged == Judged::published)
    keys.emplace_back("printed", &S::printed, boolean(), "Half a unit in the last printed place");
  return record(keys);
}

Rule<CellTolerance> cell_tolerance() {
  using C = CellTolerance;
  const Members<C> keys{
      {"row", &C::row, many(Form::map, scalar()), "Labels of its rows", {.is_required = true}},
      {"column", &C::column, scalar(), "Its column", {.is_required = true}}};
  return checked(tolerance_with(Judged::cell, keys), [](const Node& node, const C& cell) {
    if (cell.row.empty()) throw node.error("'row' needs a row key, as in { cells = 32 }");
    if (!cell.is_given()) throw node.error("a cell's tolerance needs one of abs, rel and ulp");
  });
}

}  // namespace

Rule<Syntax> expression() { return {{Form::text}, read_syntax}; }

Rule<std::vector<Texts>> commands() {
  const auto read = [](const Node& node) {
    const bool has_several = !node.children.empty() && node.children[0].kind == Node::Kind::array;
    std::vector<Texts> lines;
    for (const Node& one : has_several ? node.children : std::vector{node}) {
      one.require(
          one.kind == Node::Kind::array && !one.children.empty(),
          R"(a list such as ["./solver", "--cells", "{cells}"], or a list of those; no shell splits it)");
      lines.push_back(one.scalars());
    }
    return lines;
  };
  return {{Form::list, {scalars().type}}, read};
}

Rule<Texts> copies() {
  const auto named = many(Form::map, text());
  const auto listed = many(Form::list, checked(text(), [](const Node&, Text& t) { t.key = ""; }));
  return {{Form::either, {named.type, listed.type}}, [=](const Node& node) {
            return (node.kind == Node::Kind::table ? named : listed).read(node);
          }};
}

Rule<Texts> templates() {
  const auto read = [](const Node& node) {
    if (node.kind != Node::Kind::table) return node.text();
    throw node.error(R"(put a name with a dot in quotes, as in { "beam.inp" = "beam.inp.in" })");
  };
  return many(Form::map, Rule<Text>{{Form::text}, read});
}

Rule<Sweep> sweep() {
  const Type points{Form::list, {{Form::map, {scalar().type}}}};
  return {{Form::either, {{Form::map, {scalars().type}}, points}}, read_sweep};
}

Rule<ValueDescription> value() {
  using V = ValueDescription;
  const auto by_keys = record<V>({
      {"regex", &V::regex, text(), "A pattern whose one group is the number, at its last match"},
      {"json", &V::json, scalar(),
       "A field of JSON, such as `errors.l2`. Other lines may come first"},
      {"csv", &V::csv, scalar(),
       "A file that holds a table in any form; `\"-\"` is standard output"},
      {"file", &V::file, scalar(), "The file to read, in place of standard output"},
      {"column", &V::column, scalar(), "The table's column"},
      {"row", &V::row, many(Form::map, scalar()), "The labels of its row, if not the last"},
      {"exact", &V::exact, formula(),
       "An unknown of the equation, or a formula. The value is the output's error against it"},
      {"field", &V::field, scalar(), "The output's field or column, if it has another name"},
      {"norm", &V::norm, text(), "`l1`, `l2` (the default) or `max`"},
      {"time", &V::time, formula(),
       "When the error is taken, by default at the output's last time. Needed if the output has "
       "none"},
      {"values", &V::values, text(),
       "`nodes`, `centres`, `averages` (the default on cells), or `periodic` for nodes without the "
       "last"},
      {"coordinates", &V::coordinates, scalars(), "The output's names for the coordinates"},
      {"axes", &V::axes, scalars(), "The coordinate along each axis of an array"},
      {"up_to_constant", &V::up_to_constant, scalars(),
       "Fields whose mean error does not count, such as a pressure"},
      {"minus", &V::minus, many(Form::map, scalar()),
       "Parameters of a run whose error is subtracted"},
  });
  const auto read = [=](const Node& node) {
    if (node.kind != Node::Kind::table) return V{.regex = node.text()};
    V found = by_keys.read(node);
    if (found.exact) {
      node.allow_only({"exact", "file", "field", "norm", "time", "values", "coordinates", "axes",
                       "up_to_constant", "minus"});
      return found;
    }
    if (!found.regex && !found.json && !found.csv)
      throw node.error("'value' needs one of regex, json, csv and exact");
    node.allow_only(found.regex  ? Strings{"regex", "file"}
                    : found.json ? Strings{"json", "file"}
                                 : Strings{"csv", "column", "row"});
    if (found.csv) std::ignore = node.at("column");
    return found;
  };
  return {{Form::either, {text().type, by_keys.type}}, read};
}

Rule<std::vector<KeptPart>> kept_parts() {
  const Rule<std::string> pattern{text().type, [](const Node& node) { return node.text().value; }};
  const auto by_keys = record<KeptPart>({
      {"from",
       &KeptPart::from,
       pattern,
       "The pattern of a part's first line",
       {.is_required = true}},
      {"to", &KeptPart::to, pattern, "That of the line after it, if it does not run to the end"},
  });
  const auto is_pair = [](const Node& node) {
    return node.kind == Node::Kind::array && node.children.size() == 2 &&
           node.children[0].kind == Node::Kind::text;
  };
  const auto read = [=](const Node& node) {
    TableFormat format;
    for (const Node& part : is_pair(node) ? std::vector{node} : node.list()) {
      part.require(is_pair(part) || part.kind == Node::Kind::table,
                   "two patterns, as in { from = '^Step', to = '^Loop' }, or a list of those");
      format.keep.push_back(
          is_pair(part) ? KeptPart{pattern.read(part.children[0]), pattern.read(part.children[1])}
                        : by_keys.read(part));
    }
    require_sound_patterns(node, format);
    return format.keep;
  };
  return {{Form::list, {{Form::either, {by_keys.type, {Form::list, {pattern.type}}}}}}, read};
}

Rule<Strings> skipped_lines() {
  const auto read = [](const Node& node) {
    TableFormat format;
    for (const Node& pattern : node.list()) {
      pattern.require(pattern.kind == Node::Kind::text,
                      "a pattern of lines to leave out, in quotes");
      format.skip.push_back(pattern.value);
    }
    require_sound_patterns(node, format);
    return format.skip;
  };
  return {scalars().type, read};
}

Rule<ToleranceDescription> tolerance(Judged judged) {
  using D = ToleranceDescription;
  const auto columns = many(Form::map, tolerance_with<ColumnTolerance>(judged, {}));
  Members<D> keys{
      {"columns", &D::columns, columns, "Other tolerances for these columns or fields"}};
  if (judged == Judged::baseline) {
    keys.emplace_back("cells", &D::cells, many(Form::list, cell_tolerance()),
                      "Others for single cells. The last that fits counts");
    keys.emplace_back("envelope", &D::envelope, boolean(),
                      "Holds chaotic series to their stored envelope");
  }
  return tolerance_with(judged, keys);
}

Rule<DifferenceDescription> known_difference() {
  using D = DifferenceDescription;
  const auto reason = checked(text(), [](const Node& node, const Text& given) {
    if (trim(given.value).empty()) throw node.error("a known difference needs its reason");
  });
  return record<D>({
      {"row", &D::row, scalars(), "The label for each row key", {.is_required = true}},
      {"column", &D::column, scalar(), "The column, if there are several"},
      {"reason", &D::reason, reason, "Why the cell differs", {.is_required = true}},
      {"published", &D::published, text(),
       "The printed value. The check fails if the paper stops saying this"},
  });
}

Rule<std::vector<OrderDescription>> orders() {
  const auto fixed = number(-100, 100);
  const auto read = [=](const Node& tree) {
    std::vector<OrderDescription> all;
    for (const auto& [path, leaf] : tree.leaves()) {
      all.push_back(leaf.kind == Node::Kind::text
                        ? OrderDescription{leaf, path, 0, read_syntax(leaf)}
                        : OrderDescription{leaf, path, fixed.read(leaf)});
    }
    return all;
  };
  return {{Form::tree, {{Form::either, {fixed.type, expression().type}}}}, read};
}

Rule<std::vector<Syntax>> conditions() {
  return checked(many(Form::list, expression()), [](const Node& node, const auto& all) {
    node.require(!all.empty(), "a list with something in it");
    for (const Syntax& one : all) one.require_condition(!one.names().empty());
  });
}

Rule<std::vector<PlotDescription>> plots() {
  using P = PlotDescription;
  const auto axes = choice<std::size_t, 4>({"none", "x", "y", "xy"}, {0, 1, 2, 3});
  const auto by_keys = record<P>({
      {"of", &P::of, scalars(),
       "The columns to draw; by default all that are judged, but for a paper's orders"},
      {"against", &P::against, text(), "The column or row key along the x axis"},
      {"x", &P::x, text(), "The label of the x axis"},
      {"y", &P::y, text(), "The label of the y axis"},
      {"log", &P::log, axes, "The logarithmic axes; both by default, if all values are positive"},
  });
  const auto listed = many(Form::list, by_keys);
  return {{Form::either, {boolean().type, listed.type}}, [=](const Node& node) {
            if (node.kind != Node::Kind::boolean) return listed.read(node);
            return std::vector<P>(node.boolean() ? 1 : 0);
          }};
}

Rule<std::vector<NeedDescription>> needs() {
  const auto read = [](const Node& node) {
    return NeedDescription{node.scalars(), node.kind == Node::Kind::array};
  };
  return many(Form::list,
              Rule<NeedDescription>{{Form::either, {text().type, scalars().type}}, read});
}

Rule<std::vector<UseDescription>> uses() {
  using U = UseDescription;
  return many(
      Form::list,
      record<U>({
          {"test", &U::test, text(),
           "Another test of this file; in a variant, by default its main run"},
          {"file", &U::file, text(), "What that writes, or a pattern", {.is_required = true}},
          {"as", &U::as, text(), "Its name in this run's folder"},
      }));
}

Rule<std::optional<EnsembleDescription>> ensemble() {
  using E = EnsembleDescription;
  const auto name = checked(text(), [](const Node& node, const Text& given) {
    node.require(is_placeholder_name(given.value), R"(a placeholder's name, such as "seed")");
  });
  const auto bound = number(-1e300, 1e300);
  const Rule<Window> window{{Form::map, {bound.type}}, [=](const Node& node) {
                              node.require(node.table().size() == 1,
                                           "one column and its value, as in { step = 200 }");
                              return Window{node.children[0].key, bound.read(node.children[0])};
                            }};
  const auto by_keys = record<E>({
      {"vary", &E::vary, name,
       "The placeholder that counts the runs from 1, unless the program seeds itself"},
      {"runs", &E::runs, whole<std::size_t>(2, 1000), "How many there are", {.fallback = "10"}},
      {"after", &E::after, window,
       "Only the rows beyond this count, as in `{ step = 200 }`. For fields, the name is `t`"},
      {"false_alarms",
       &E::false_alarms,
       number(1e-5, 0.2),
       "Their rate in the whole check",
       {.fallback = "0.01"}},
  });
  return {{Form::either, {boolean().type, by_keys.type}},
          [=](const Node& node) -> std::optional<E> {
            if (node.kind == Node::Kind::boolean && !node.boolean()) return std::nullopt;
            node.require(node.kind == Node::Kind::table,
                         R"(false, or a table such as { vary = "seed" })");
            return by_keys.read(node);
          }};
}

Rule<Texts> log_patterns() {
  return many(Form::list,
              checked(text(), [](const Node&, const Text& t) { require_log_pattern(t); }));
}

// instances_of() makes an override of each entry, so a test never sees the map.
Rule<std::optional<Text>> reasons(bool by_name) {
  const auto one = checked(text(), [](const Node& node, const Text& given) {
    node.require(!trim(given.value).empty(), "a reason");
  });
  const auto named = many(Form::map, one);
  return {by_name ? Type{Form::either, {one.type, named.type}} : one.type,
          [=](const Node& node) -> std::optional<Text> {
            if (!by_name || node.kind != Node::Kind::table) return one.read(node);
            named.read(node);
            return std::nullopt;
          }};
}

}  // namespace reprove::suite_file::rules
