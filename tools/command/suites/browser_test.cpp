// The report as a browser shows it. A page of our own frames a lone copy of it and measures it.
#include <unistd.h>

#include <cstdlib>

#include "reprove/tools/command/testing.hpp"

namespace reprove::cli {
namespace {

constexpr std::string_view probe = R"html(<!DOCTYPE html><meta charset="utf-8"><pre></pre>
<iframe src="index.html" style="width: WIDTHpx; height: 720px"></iframe>
<script>
window.onload = () => {
  const page = document.querySelector('iframe').contentDocument;
  const all = (selector) => [...page.querySelectorAll(selector)];
  document.querySelector('pre').textContent = JSON.stringify({
    first_screen: all('.outcome, .card').filter((e) => e.getBoundingClientRect().bottom < 720)
        .map((e) => e.innerText).join(' '),
    images: page.images.length,
    broken_images: all('img').filter((e) => !e.naturalWidth || !e.alt).length,
    needs_outside: all('script, [src]:not([src^="data:"]), link:not([href^="data:"])').length,
    dead_links: all('a:not([href="referee.html"])').filter((e) => !page.getElementById(e.hash.slice(1))).length,
    cells: all('.results td').length,
    cells_without_mark: all('.results td').filter((e) => !/[✓≠○✗]/.test(e.innerText)).length,
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    provenance: page.getElementById('provenance').innerText,
  });
};
</script>)html";

class Browser : public Program {
 protected:
  Json measure(int width) {
    write("alone/index.html", read("reprove-out/index.html"));
    write("alone/probe.html", replace_all(probe, "WIDTH", std::to_string(width)));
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
  const Json page = measure(1280);
  EXPECT_THAT(
      page["first_screen"].get<std::string>(),
      AllOf(HasSubstr("All as expected"), HasSubstr("400 ✓ reproduced"), HasSubstr("0 ≠ differ"),
            HasSubstr("62 ○ not run"), HasSubstr("16 ✓ claims hold")));
  EXPECT_EQ(page["images"], 27);
  EXPECT_EQ(page["cells"], 462);
  for (const char* fault :
       {"broken_images", "needs_outside", "dead_links", "cells_without_mark", "overflow"}) {
    EXPECT_EQ(page[fault], 0) << fault;
  }
  const Json provenance = results()["provenance"];
  for (const char* fact : {"commit", "compiler", "cpu", "simd"}) {
    EXPECT_THAT(page["provenance"].get<std::string>(),
                HasSubstr(provenance[fact].get<std::string>().substr(0, 8)));
  }
  EXPECT_EQ(measure(390)["overflow"], 0);
}

TEST_F(Browser, HeatMapsAndWideTablesFitThePage) {
  ASSERT_EQ(reprove({"check", "wave2d", "--cache", REPROVE_CACHE}).exit_status, 0);
  const Json page = measure(1280);
  EXPECT_GT(page["images"], 30);
  for (const char* fault : {"broken_images", "needs_outside", "dead_links", "overflow"})
    EXPECT_EQ(page[fault], 0) << fault;
}

}  // namespace
}  // namespace reprove::cli
