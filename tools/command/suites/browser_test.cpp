// The report as a browser shows it. A page of our own frames a lone copy of it and measures it.
#include <unistd.h>

#include <cstdlib>

#include "reprove/tools/command/testing.hpp"

namespace reprove::cli {
namespace {

constexpr std::string_view probe = R"html(<!DOCTYPE html><meta charset="utf-8"><pre></pre>
<iframe src="index.html" style="width: 1280px; height: 720px"></iframe>
<script>
window.onload = () => {
  const frame = document.querySelector('iframe');
  const page = frame.contentDocument;
  const all = (selector) => [...page.querySelectorAll(selector)];
  const target = (link) => page.getElementById(link.hash.slice(1));
  const cut_off = (width) => {
    frame.style.width = `${width}px`;
    return [page.documentElement, ...all('.scroll')].filter((e) => e.scrollWidth > e.clientWidth).length;
  };
  document.querySelector('pre').textContent = JSON.stringify({
    first_screen: all('.outcome, .card').filter((e) => e.getBoundingClientRect().bottom < 720)
        .map((e) => e.innerText).join(' '),
    images: page.images.length,
    broken_images: all('img').filter((e) => !e.naturalWidth || !e.alt).length,
    needs_outside: all('script, [src]:not([src^="data:"]), link:not([href^="data:"])').length,
    dead_links: all('a:not([href="referee.html"], [href="#top"], [download])').filter((e) => !target(e)).length,
    cells: all('.results td').length,
    cells_without_mark: all('.results td').filter((e) => !/[✓≠○✗]/.test(e.innerText)).length,
    downloads: Object.fromEntries(all('a[download]').map(
        (e) => [e.download, decodeURIComponent(e.href.slice(e.href.indexOf(',') + 1))])),
    problems: all('header .problems li:has(a)').map((e) => ({
      place: target(e.querySelector('a')).innerText, command: e.querySelector('.command').innerText})),
    doubted: all('#claims a').map((e) => target(e).innerText),
    provenance: page.getElementById('provenance').innerText,
    cut_off: cut_off(1280) + cut_off(900) + cut_off(640) + cut_off(390),
    nav_at_the_end: (frame.contentWindow.scrollTo(0, 1e7), page.querySelector('nav').getBoundingClientRect().top),
  }).replace(/[&<>\u00a0]/g, (c) => '\\u' + c.charCodeAt(0).toString(16).padStart(4, '0'));
};
</script>)html";

class Browser : public Program {
 protected:
  Json measure() {
    write("alone/index.html", read("reprove-out/index.html"));
    write("alone/probe.html", probe);
    const char* chosen = std::getenv("REPROVE_CHROMIUM");
    Strings arguments{chosen != nullptr ? chosen : "chromium",
                      "--headless",
                      "--disable-gpu",
                      "--disable-quic",
                      "--no-first-run",
                      "--disable-background-networking",
                      "--disable-component-update",
                      "--disable-sync",
                      "--allow-file-access-from-files",
                      "--user-data-dir=" + (folder_ / "profile").string(),
                      "--dump-dom",
                      "file://" + (folder_ / "alone/probe.html").string()};
    if (::geteuid() == 0) arguments.emplace_back("--no-sandbox");  // it refuses root otherwise
    const ProcessResult run = run_process({.arguments = arguments, .time_limit = 120});
    EXPECT_EQ(run.failure, "") << run.log_tail();
    const std::size_t start = run.out.find("<pre>") + 5;
    return Json::parse(run.out.substr(start, run.out.find("</pre>") - start));
  }
};

TEST_F(Browser, TheReportStandsAloneAndLeadsWithItsVerdict) {
  ASSERT_EQ(reprove({"check", "wave1d", "--cache", REPROVE_CACHE}).exit_status, 0);
  const Json page = measure();
  EXPECT_THAT(
      page["first_screen"].get<std::string>(),
      AllOf(HasSubstr("All as expected"), HasSubstr("400 ✓ reproduced"), HasSubstr("0 ≠ differ"),
            HasSubstr("62 ○ not run"), HasSubstr("16 ✓ claims hold")));
  EXPECT_EQ(page["images"], 27);
  EXPECT_EQ(page["cells"], 462);
  for (const char* fault : {"broken_images", "needs_outside", "dead_links", "cells_without_mark",
                            "cut_off", "nav_at_the_end"}) {
    EXPECT_EQ(page[fault], 0) << fault;
  }
  const Json provenance = results()["provenance"];
  for (const char* fact : {"commit", "compiler", "cpu", "simd"}) {
    EXPECT_THAT(page["provenance"].get<std::string>(),
                HasSubstr(provenance[fact].get<std::string>().substr(0, 8)));
  }
  EXPECT_EQ(page["downloads"].size(), 18U);
  EXPECT_EQ(page["downloads"]["wave1d-table-3.1.csv"],
            read("reprove-out/tables/wave1d/table-3.1.csv"));
  EXPECT_EQ(page["downloads"]["wave1d-table-3.1.tex"],
            read("reprove-out/tables/wave1d/table-3.1.tex"));
}

TEST_F(Browser, HeatMapsAndWideTablesFitThePage) {
  ASSERT_EQ(reprove({"check", "wave2d", "--cache", REPROVE_CACHE}).exit_status, 0);
  const Json page = measure();
  EXPECT_GT(page["images"], 30);
  for (const char* fault :
       {"broken_images", "needs_outside", "dead_links", "cut_off", "nav_at_the_end"})
    EXPECT_EQ(page[fault], 0) << fault;
  EXPECT_THAT(page["doubted"][0].get<std::string>(),
              AllOf(testing::StartsWith("≠ refuted"), HasSubstr("N = 256: 0.9644")));
}

TEST_F(Browser, AChangedCellHasALinkAndACommandThatGivesItsValue) {
  write_script("my study/solve", R"sh(echo "$(cat "$1")$2" > "$3"; echo "$LABEL: $(cat "$3")")sh");
  write("my study/digits", "0.5");
  write("my study/s.toml", R"(format = 1
[table.t]
command = ["./solve", "{here}/digits", "{n}", "{scratch}/it's <out>"]
environment = { LABEL = "error" }
rows = { n = [1, 2] }
value = 'error: (\S+)'
baseline = "t.csv"
)");
  ASSERT_EQ(reprove({"accept", "my study/s.toml"}).exit_status, 0);
  write("my study/digits", "0.7");
  ASSERT_EQ(reprove({"check", "my study/s.toml"}).exit_status, 1);
  const Json page = measure();
  EXPECT_THAT(page["first_screen"].get<std::string>(), HasSubstr("2 ✗ changed"));
  EXPECT_EQ(page["dead_links"], 0);
  EXPECT_EQ(page["cut_off"], 0);
  const Json& problem = page["problems"].at(1);
  EXPECT_THAT(problem["place"].get<std::string>(), testing::StartsWith("0.72"));
  EXPECT_EQ(problem["command"], results()["suites"][0]["cells"][1]["runs"][0]["command"]);
  EXPECT_EQ(run_process({.arguments = {"sh", "-c", problem["command"]},
                         .folder = folder_.path(),
                         .environment = {"TMPDIR=" + folder_.path().string()}})
                .out,
            "error: 0.72\n");
}

}  // namespace
}  // namespace reprove::cli
