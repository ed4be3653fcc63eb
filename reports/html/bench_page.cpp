// A comparison of speed, with a differential flame graph for each slowdown.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "reprove/reports/bench.hpp"
#include "reprove/reports/bench_wording.hpp"
#include "reprove/reports/escape.hpp"
#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/html/page.hpp"
#include "reprove/reports/html/table.hpp"

namespace reprove::reports {
namespace {

html::Row text_entry(std::string_view text, std::string_view css_class) {
  return html::td(escape_xml(text), css_class);
}

std::string verdicts_table(const bench::Outcome& outcome) {
  html::Rows rows;
  for (const bench::Change& change : outcome.changes) {
    html::Row& row = rows.emplace_back(
        text_entry(name(change.verdict), "verdict") +
        html::td(escape_xml(change.name) + html::element("small", escape_xml(change.note))));
    for (const std::string& number : numbers_of(change)) row += text_entry(number, "number");
    row.css_class = change.fails() ? "bad" : "";
  }
  return html::table({"Verdict", "Benchmark", "Before", "After", "Ratio", "Interval", "Samples"},
                     rows, "costs");
}

std::string suspects_table(const bench::Blame& blame) {
  html::Rows rows;
  for (const bench::Suspect& one : blame.suspects) {
    rows.push_back(text_entry(fmt::format("{:.0f}%", 100 * one.share), "verdict") +
                   html::td(html::element("code", escape_xml(one.function)) +
                            html::element("small", escape_xml(whereabouts(one)))) +
                   text_entry(with_unit(one.before, blame.quantity), "number") +
                   text_entry(with_unit(one.after, blame.quantity), "number"));
  }
  return html::table({"Share", "Function", "Before", "After"}, rows, "costs");
}

// Boxes within boxes, so that the browser cuts each name to its width.
std::string flame_graph(const bench::Blame& blame) {
  std::string boxes;
  std::vector<double> open{blame.after};
  const auto close_to = [&](std::size_t depth) {
    for (; open.size() > depth + 1; open.pop_back()) boxes += "</div>";
  };
  for (const bench::Flame& flame : blame.flames) {
    close_to(flame.depth);
    const double share = (flame.after - flame.before) / (blame.after - blame.before);
    boxes += fmt::format(
        R"html(<div style="width:{:.2f}%"><span style="background:hsl({} {}% {:.0f}%)" title="{}: {} to {}">{}</span>)html",
        std::floor(1e4 * flame.after / open.back()) / 100, share > 0 ? 5 : 212,
        std::abs(share) < 0.02 ? 0 : 85, 94 - 26 * std::min(1.0, std::abs(share)),
        escape_xml(flame.function), with_unit(flame.before, blame.quantity),
        with_unit(flame.after, blame.quantity), escape_xml(flame.function));
    open.push_back(flame.after);
  }
  close_to(0);
  return html::element(
      "figure",
      html::element("div", boxes, "flames") +
          html::element("figcaption",
                        "Each function stands under its caller, as wide as its cost after the "
                        "change. The redder it is, the more of the added cost lies in it or "
                        "under it. Blue has become cheaper."));
}

}  // namespace

std::string bench_page(const bench::Outcome& outcome, const std::string& title) {
  std::string body = html::element(
      "header", html::element("h1", escape_xml(title)) +
                    html::element("p", escape_xml(conclusion(outcome)),
                                  outcome.exit_status() == 0 ? "outcome good" : "outcome bad") +
                    verdicts_table(outcome) +
                    html::element("p", escape_xml(join(legend(outcome), " ")), "legend"));
  for (const bench::Change& change : outcome.changes) {
    if (!change.blame) continue;
    const bench::Blame& blame = *change.blame;
    body += html::element(
        "section", html::element("h2", escape_xml(one_line(change.name, 200))) +
                       html::element("p", escape_xml(in_short(blame))) +
                       (blame.suspects.empty() ? "" : suspects_table(blame) + flame_graph(blame)));
  }
  return html::document("speed", body);
}

}  // namespace reprove::reports
