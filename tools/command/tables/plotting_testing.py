"""For tests: one description of a plot, and three programs that draw it."""

import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Points = list[tuple[float, float]]
Range = tuple[float, float]


@dataclass
class Plot:
    curves: dict[str, Points]
    x_base: int = 0  # of a logarithmic axis
    y_base: int = 0
    lines: bool = True
    markers: bool = True
    black: bool = False
    x_range: Range | None = None
    y_range: Range | None = None
    style: int = 0  # the first curve's marker
    more: str = ""  # commands or options in the program's own words


def run(folder: Path, *command: str) -> None:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace", check=False)
    if done.returncode != 0:
        raise RuntimeError(f"{command[0]} failed:\n{done.stdout[-2000:]}{done.stderr}")


def on_axes(plot: Plot, axes: Any) -> None:
    """With Matplotlib."""
    for i, (name, points) in enumerate(plot.curves.items()):
        axes.plot(
            *zip(*points), label=name, color="k" if plot.black else None,
            marker="o^s+x*vDp1<h"[(plot.style + i) % 12] if plot.markers else "",
            linestyle=["-", "--", ":", "-."][i] if plot.lines else "",
        )
    if plot.x_base:
        axes.set_xscale("log", base=plot.x_base)
    if plot.y_base:
        axes.set_yscale("log", base=plot.y_base)
    axes.set(xlabel="N", ylabel="error", xlim=plot.x_range, ylim=plot.y_range)
    axes.legend()


def for_gnuplot(plot: Plot) -> str:
    script = ["set xlabel 'N'", "set ylabel 'error'"]
    for axis, base, limits in (("x", plot.x_base, plot.x_range), ("y", plot.y_base, plot.y_range)):
        script += [f"set logscale {axis} {base}"] if base else []
        script += [f"set {axis}range [{limits[0]}:{limits[1]}]"] if limits else []
    style = "lines" * plot.lines + "points" * plot.markers
    parts = []
    for i, (name, points) in enumerate(plot.curves.items()):
        script += [f"$d{i} <<END", *(f"{x!r} {y!r}" for x, y in points), "END"]
        look = f" pt {(plot.style + i) % 15 + 1}" * plot.markers + " lc 'black'" * plot.black
        parts.append(f"$d{i} with {style} title '{name}'{look}" + f" dt {i + 1}" * plot.lines)
    return "\n".join([*script, plot.more, "plot " + ", ".join(parts), ""])


def for_pgfplots(plot: Plot) -> str:
    options = ["xlabel=$N$", "ylabel=error", plot.more]
    for axis, base, limits in (("x", plot.x_base, plot.x_range), ("y", plot.y_base, plot.y_range)):
        options += [f"{axis}mode=log"] if base else []
        options += [f"log basis {axis}=2"] if base == 2 else []
        options += [f"{axis}min={limits[0]},{axis}max={limits[1]}"] if limits else []
    marks = ["*", "triangle*", "square", "+", "x", "star", "diamond*", "pentagon", "otimes", "asterisk"]
    text = f"\\begin{{tikzpicture}}\\begin{{axis}}[{','.join(options)}]\n"
    for i, (name, points) in enumerate(plot.curves.items()):
        look = [
            "black" if plot.black else ["blue", "red", "brown", "teal"][i],
            ["solid", "dashed", "dotted", "dashdotted"][i] if plot.lines else "only marks",
            "mark=" + (marks[(plot.style + i) % 10] if plot.markers else "none"),
        ]
        coordinates = " ".join(f"({x!r},{y!r})" for x, y in points)
        text += f"\\addplot[{','.join(look)}] coordinates {{{coordinates}}};\\addlegendentry{{{name}}}\n"
    return text + "\\end{axis}\\end{tikzpicture}"


def gnuplot(folder: Path, name: str, terminal: str, script: str) -> str:
    """Makes NAME.pdf, and returns the LaTeX that shows it."""
    suffix = {"pdfcairo": "pdf", "postscript": "eps", "epslatex": "tex"}[terminal.split()[0]]
    (folder / "plot.gp").write_text(f"set terminal {terminal}\nset output '{name}.{suffix}'\n{script}")
    run(folder, "gnuplot", "plot.gp")
    if suffix != "pdf":
        run(folder, "epstopdf", f"{name}.eps")
    return f"\\input{{{name}}}" if suffix == "tex" else included(name)


def included(name: str, width: float = 0.7) -> str:
    return f"\\includegraphics[width={width}\\linewidth]{{{name}}}"


def figure(content: str) -> str:
    return f"\\begin{{figure}}[!ht]\\centering {content}\\caption{{Errors.}}\\end{{figure}}\n"


def typeset(folder: Path, name: str, body: str, options: str = "") -> None:
    packages = "\\usepackage{pgfplots}\\pgfplotsset{compat=1.16}" if "{axis}" in body else ""
    (folder / f"{name}.tex").write_text(
        f"\\documentclass[{options}]{{article}}\\usepackage{{graphicx,color}}{packages}\n"
        f"\\begin{{document}}\n{body}\n\\end{{document}}\n"
    )
    run(folder, "pdflatex", "-interaction=nonstopmode", "-no-shell-escape", f"{name}.tex")
