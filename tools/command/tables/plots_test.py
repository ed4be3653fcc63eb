"""Plots are drawn from known data, and read back. Usage: plots_test.py REPROVE [ROUNDS]

Each program draws ROUNDS random plots, and the accuracy for each is printed.
"""

import csv
import math
import random
import re
import statistics
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import matplotlib.style
from matplotlib.figure import Figure
from matplotlib.path import Path as Outline

from plotting_testing import Plot, figure, for_gnuplot, for_pgfplots, gnuplot, included, on_axes, run, typeset

REPROVE = str(Path(sys.argv[1]).resolve())
ROUNDS = int(sys.argv[2]) if len(sys.argv) > 2 else 3

GRIDS = [16, 32, 64, 128, 256]
ERRORS = {"Euler": [(n, 0.73 / n) for n in GRIDS], "Heun": [(n, 3.1 / n**2) for n in GRIDS]}
WAVE = {"wave": [(i / 20, math.sin(i / 3)) for i in range(41)]}
SUITE = r"""
[defaults]
inputs = ["mine.csv"]
published = "paper.pdf#Figure 1"

[table.whole]
command = ["cat", "mine.csv"]
output = "-"

[table.swept]
command = ["sed", "-n", "1p;/^{N},/p", "mine.csv"]
rows = { N = [16, 32, 64, 128, 256] }
columns = { scheme = ["Euler", "Heun"] }
value = { csv = "-", column = "{scheme}" }
"""


def random_plot(rng, number):
    x_base, y_base = rng.choice([(10, 10), (2, 10), (0, 10), (0, 0), (0, 0), (2, 2)])
    lines, markers = [(True, True), (False, True), (True, False)][number % 3]
    size = 10.0 ** rng.choice([-7, -3, 0, 0, 2, 6])
    step = rng.choice([1 / 7, 1 / 7, 3e-5, 1.7e6])
    curves = {}
    for name in ["Euler", "Heun 2", "RK4"][: rng.randint(2, 3)]:
        count = rng.randint(6, 9)
        xs = [8 * 2**i for i in range(count)] if x_base else [(i - 2) * step for i in range(count)]
        order = rng.uniform(1, 2)
        curves[name] = [
            (x, size * (rng.uniform(1, 2) * 2 ** (-order * i) if y_base else rng.uniform(-1, 1)))
            for i, x in enumerate(xs)
        ]
    return Plot(curves, x_base, y_base, lines, markers, rng.random() < 0.4, style=rng.randrange(60))


class Case(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def reprove(self, status, *arguments):
        done = subprocess.run([REPROVE, *arguments], cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def refuses(self, name, cause):
        self.assertIn(cause, self.reprove(2, "table", name).stderr)

    def read(self, name):
        """The curves by their names, and the notes."""
        done = self.reprove(0, "table", name, "--csv")
        header, *rows = csv.reader(done.stdout.splitlines())
        curves = {
            title: [(float(row[0]), float(row[i])) for row in rows if row[i]]
            for i, title in enumerate(header) if i > 0
        }
        return curves, done.stderr

    def write(self, curves, x_name="N"):
        rows = [
            [x, *(dict(points).get(x, "") for points in curves.values())]
            for x in sorted({x for points in curves.values() for x, _ in points})
        ]
        with open(self.folder / "mine.csv", "w", newline="") as file:
            csv.writer(file).writerows([[x_name, *curves], *rows])
        return "mine.csv"

    def holds(self, name, curves, shown=None):
        """The figure has these names and as many points as are shown, and they pass."""
        found, _ = self.read(name)
        self.assertEqual(
            {title: len(points) for title, points in found.items()},
            {title: len(points) for title, points in (shown or curves).items()},
        )
        self.reprove(0, "compare", name, self.write(curves))

    def matplotlib(self, name, plot, then=lambda axes: None):
        drawing = Figure()
        axes = drawing.subplots()
        on_axes(plot, axes)
        then(axes)
        drawing.savefig(self.folder / f"{name}.pdf")
        return included(name)


class RandomPlots(Case):
    def check(self, program, draw, resolved):
        """`resolved` is the share of the data's range by which a point must not be able to move."""
        rng = random.Random(program)
        plots = [random_plot(rng, i) for i in range(ROUNDS)]
        pages = (figure(draw(f"plot{i}", plot)) + "\\clearpage" * (i % 2) for i, plot in enumerate(plots))
        typeset(self.folder, "paper", "".join(pages))
        errors, allowances = [], []
        for i, plot in enumerate(plots):
            with self.subTest(program=program, figure=i + 1):
                name = f"paper.pdf#Figure {i + 1}"
                found, notes = self.read(name)
                self.assertEqual(list(found), list(plot.curves))
                self.reprove(0, "compare", name, self.write(plot.curves))
                level, value = (math.log, math.exp) if plot.y_base else (float, float)
                levels = [level(y) for points in plot.curves.values() for _, y in points]
                span = max(levels) - min(levels)
                read = [level(y) for points in found.values() for _, y in points]
                errors.append(max(abs(a - b) for a, b in zip(levels, read, strict=True)) / span)
                allowed = float(re.search(r"and ([^ %]+)%? in y", notes)[1])
                allowances.append(allowed / (100 if plot.y_base else 1) / span)
                x, y = plot.curves["Euler"][2]
                plot.curves["Euler"][2] = (x, value(level(y) + resolved * span))
                self.assertIn("1 out of tolerance", self.reprove(1, "compare", name, self.write(plot.curves)).stdout)
        print(
            f"{program}: {len(errors)} plots; as shares of the data's range, the worst error is {max(errors):.1e},"
            f" the allowance {statistics.median(allowances):.1e} (median) and {max(allowances):.1e} (worst)"
        )

    def test_matplotlib(self):
        self.check("Matplotlib", self.matplotlib, 5e-4)

    def test_gnuplot(self):
        for terminal, resolved in (("pdfcairo", 1e-3), ("postscript eps", 2e-3), ("epslatex color size 7,3.5", 2e-3)):
            self.check(terminal, lambda name, plot: gnuplot(self.folder, name, terminal, for_gnuplot(plot)), resolved)

    def test_pgfplots(self):
        self.check("pgfplots", lambda _, plot: for_pgfplots(plot), 4e-3)


class Commands(Case):
    def setUp(self):
        super().setUp()
        gnuplot(self.folder, "plot", "pdfcairo", for_gnuplot(Plot(ERRORS, 10, 10)))

    def test_rows_go_by_x_as_far_as_it_is_resolved(self):
        self.assertEqual([x for x, _ in self.read("plot.pdf")[0]["Heun"]], GRIDS)
        self.assertIn("was taken for the plot's 'N'", self.reprove(0, "compare", "plot.pdf", self.write(ERRORS, "cells")).stdout)
        moved = {name: [(65 if x == 64 else x, y) for x, y in points] for name, points in ERRORS.items()}
        self.assertIn("1 row missing from mine.csv: N = 64", self.reprove(1, "compare", "plot.pdf", self.write(moved)).stdout)

    def test_a_further_row_must_be_finite(self):
        for value, status in ((1e-3, 0), (math.nan, 1)):
            longer = {name: [*points, (512, value)] for name, points in ERRORS.items()}
            self.assertIn("1 row of mine.csv not compared", self.reprove(status, "compare", "plot.pdf", self.write(longer)).stdout)

    def test_order(self):
        done = self.reprove(0, "order", "plot.pdf", "--cells", "N", "--error", "Heun", "--expect", "2", "--within", "0.005")
        self.assertIn("ok: the finest pair", done.stdout)

    def test_a_profile_is_read_within_the_doubt_in_x(self):
        def front(count, place):
            return {"u": [(i / count, math.tanh(80 * (i / count - place))) for i in range(count + 1)]}

        gnuplot(self.folder, "front", "postscript eps", for_gnuplot(Plot(front(97, 0.5), markers=False, y_range=(-1.1, 1.1))))
        for place, status in ((0.5, 0), (0.502, 1)):
            self.reprove(status, "compare", "front.pdf", self.write(front(5000, place)), "--interpolate", "N")

    def test_a_suite_has_a_figure_as_published(self):
        typeset(self.folder, "paper", figure(included("plot")))
        (self.folder / "suite.toml").write_text(SUITE)
        self.write(ERRORS)
        self.assertEqual(self.reprove(0, "check", "suite.toml").stdout.count("10 of 10 cells"), 2)
        self.write(ERRORS | {"Heun": [(n, e * 1.01 if n == 64 else e) for n, e in ERRORS["Heun"]]})
        self.assertEqual(self.reprove(1, "check", "suite.toml").stdout.count("9 of 10 cells"), 2)
        page = (self.folder / "reprove-out/referee.html").read_text()
        for words in ("Figure 1", "page 1", "as closely as the plot can be read"):
            self.assertIn(words, page)


class Drawings(Case):
    def test_points_beyond_the_frame_or_cut_at_it_are_no_data(self):
        plot = Plot(WAVE, markers=False, x_range=(0.12, 1.5), y_range=(-0.8, 0.7))
        shown = {"wave": [(x, y) for x, y in WAVE["wave"] if 0.12 <= x <= 1.5 and -0.8 <= y <= 0.7]}
        drawn = [self.matplotlib("m", plot), gnuplot(self.folder, "g", "pdfcairo", for_gnuplot(plot))]
        plot.more = "axis lines=left,smooth"
        drawn.append(for_pgfplots(plot))
        typeset(self.folder, "paper", "".join(map(figure, drawn)))
        for number in (1, 2, 3):
            with self.subTest(number):
                self.holds(f"paper.pdf#Fig. {number}", WAVE, shown)

    def test_an_offset_and_a_factor_count(self):
        curves = {"mass": [(1e-7 * i, 2.5 + 1e-6 * math.cos(i)) for i in range(9)]}
        with matplotlib.style.context({"font.family": "serif"}):  # whose minus sign is another outline
            self.matplotlib("plot", Plot(curves))
        self.holds("plot.pdf", curves)

    def test_one_label_and_minor_ticks_make_an_axis(self):
        self.matplotlib("plot", Plot(ERRORS, 10, 10), lambda axes: axes.invert_xaxis())
        self.holds("plot.pdf", ERRORS)

    def test_grid_lines_serve_as_ticks(self):
        with matplotlib.style.context("seaborn-v0_8"):
            self.matplotlib("plot", Plot(WAVE))
        self.holds("plot.pdf", WAVE)

    def test_outlined_signs_are_read_after_ghostscript_too(self):
        curves = {r"$\Delta t = 10^{-2}$": ERRORS["Euler"], r"$L^\infty$": ERRORS["Heun"]}
        self.matplotlib("plot", Plot(curves, 2, 10))
        self.holds("plot.pdf", dict(zip(["Δt = 10^{-2}", "L^{∞}"], ERRORS.values())))
        self.matplotlib("plot", Plot(ERRORS, 2, 10))
        run(self.folder, "ps2pdf", "plot.pdf", "again.pdf")
        self.holds("again.pdf", ERRORS)

    def test_markers_on_another_curve_are_their_own(self):
        points = {"computed": WAVE["wave"][::4]}

        def add(axes):
            axes.scatter(*zip(*points["computed"]), color="C0", label="computed")
            axes.legend(ncol=2, loc="lower center", bbox_to_anchor=(0.5, 1))

        self.matplotlib("plot", Plot(WAVE, markers=False), add)
        self.holds("plot.pdf", WAVE | points)

    def test_a_ring_is_one_marker(self):
        ring = Outline.make_compound_path(Outline.circle(radius=0.5), Outline.circle(radius=1))
        self.matplotlib("plot", Plot(ERRORS, 2, 10, lines=False),
                        lambda axes: (axes.lines[0].set_marker(ring), axes.legend()))
        self.holds("plot.pdf", ERRORS)

    def test_curves_that_look_alike_get_no_names(self):
        self.matplotlib("plot", Plot(ERRORS, 2, 10, markers=False, black=True),
                        lambda axes: (axes.lines[1].set_linestyle("-"), axes.legend()))
        curves, notes = self.read("plot.pdf")
        self.assertEqual(list(curves), ["curve 1", "curve 2"])
        self.assertIn("no one curve looks like the legend's 'Euler', 'Heun'", notes)

    def test_a_legend_of_styles_names_no_curve(self):
        def add(axes):
            for line in axes.lines:
                line.set(marker="o", linestyle="-", label="")
            axes.lines[0].set_color("k")
            axes.plot([], [], "C1-", label="p = 2")
            axes.plot([], [], "ko-", label="projection")
            axes.legend()

        self.matplotlib("plot", Plot(ERRORS, 2, 10), add)
        self.assertNotIn("projection", self.read("plot.pdf")[0])

    def test_an_inset_and_a_shared_axis(self):
        drawing = Figure(figsize=(9, 4))
        left, right = drawing.subplots(1, 2, sharey=True)
        near = {"near": [(x, y / 3) for x, y in WAVE["wave"][:9]]}
        on_axes(Plot(WAVE), left)
        on_axes(Plot(near), right)
        on_axes(Plot(ERRORS, 2, 10), left.inset_axes([0.5, 0.3, 0.45, 0.45]))
        drawing.savefig(self.folder / "plot.pdf")
        self.holds("plot.pdf#Figure a", WAVE)
        self.holds("plot.pdf#Figure plot 2", ERRORS)
        self.holds("plot.pdf#Figure b", near)

    def test_error_bars_and_guides_are_no_data(self):
        def add(axes):
            axes.errorbar(*zip(*WAVE["wave"][::4]), yerr=0.1, xerr=0.05, fmt="none", capsize=3)
            axes.axhline(0.31)
            axes.axvline(0.77)
            axes.fill([1, 1.3, 1.3], [0, 0, 0.5], fill=False)

        self.matplotlib("plot", Plot(WAVE), add)
        self.holds("plot.pdf", WAVE)

    def test_keys_of_gnuplot(self):
        for key in ("outside", "left bottom Left reverse box", "below", "Left"):
            with self.subTest(key):
                plot = Plot(ERRORS, 2, 10, lines=key == "below", more=f"set key {key}\nset grid")
                gnuplot(self.folder, "plot", "pdfcairo", for_gnuplot(plot))
                self.holds("plot.pdf", ERRORS)

    def test_panels_and_captions(self):
        drawing = Figure(figsize=(9, 4))
        left, right = drawing.subplots(1, 2)
        on_axes(Plot(ERRORS, 2, 10), left)
        on_axes(Plot(WAVE), right)
        right.get_legend().remove()
        left.set_title("(b)")
        right.set_title("(a)")
        drawing.savefig(self.folder / "two.pdf")
        gnuplot(self.folder, "one", "pdfcairo", for_gnuplot(Plot(WAVE)))
        table = r"\begin{table}[h]\caption{Errors}\begin{tabular}{rr}N&e\\8&0.5\\16&0.25\end{tabular}\end{table}"
        body = figure(included("two", 1)) + table + r"\newpage" + figure(included("one", 1))
        typeset(self.folder, "paper", r"\renewcommand\thefigure{3.\arabic{figure}}" + body, "twocolumn")
        self.holds("paper.pdf#Figure 3.1b", ERRORS)
        self.holds("paper.pdf#fig. 3.1 (a)", {"error": WAVE["wave"]})  # not by the other plot's legend
        self.holds("paper.pdf#Figure 3.2", WAVE)
        self.refuses("paper.pdf#Figure 3.1", "'paper.pdf#Figure 3.1b'  page 1, error (10^{-4} to 10^{-2}) against N")
        self.refuses("paper.pdf#Figure 3", 'page 1  "Figure 3.2: Errors."')
        self.assertEqual(self.read("paper.pdf#1")[0], {"e": [(8, 0.5), (16, 0.25)]})
        self.assertIn("'paper.pdf#Figure 1'", self.reprove(0, "table", "paper.pdf").stdout)


class Refusals(Case):
    def test_axes_in_doubt(self):
        for cause, change in {
            "the y axis has a second scale on the right": lambda axes: axes.twinx().plot([0, 1], [5, 9]),
            "the x axis has too few labels": lambda axes: axes.set_xticks([0.5, 1.5]),
            "the x axis has labels that fit neither": lambda axes: axes.set_xticks([0, 1, 2], ["1", "2", "5"]),
            "steps are not read": lambda axes: axes.lines[0].set(drawstyle="steps", marker=""),
        }.items():
            with self.subTest(cause):
                self.matplotlib("plot", Plot(WAVE), change)
                self.refuses("plot.pdf#Figure", cause)

    def test_outlines_and_bitmaps(self):
        gnuplot(self.folder, "plot", "pdfcairo", for_gnuplot(Plot(WAVE)))
        run(self.folder, "ps2pdf", "-dNoOutputFonts", "plot.pdf", "outlines.pdf")
        run(self.folder, "pdftoppm", "-png", "-r", "50", "-singlefile", "plot.pdf", "bitmap")
        typeset(self.folder, "paper", figure(included("outlines")) + figure(included("bitmap")))
        self.refuses("paper.pdf#Figure 1", "labels that are drawn as outlines")
        self.refuses("paper.pdf#Figure 2", "the figure is a bitmap")


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1] + sys.argv[3:])
