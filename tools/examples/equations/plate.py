"""Solves -div(k grad u) + 3 u = f on the unit square by finite volumes, with k = 1 + x y / 2.

Usage: plate.py CELLS SOURCE BOUNDARY FLUX. The last three are formulas in x and y: f, the value of u
on three sides, and k du/dx on the side x = 1. It prints u at the centres of the cells.
"""

import math
import sys
from collections.abc import Callable

Formula = Callable[[float, float], float]
Rows = list[dict[int, float]]


def formula(text: str) -> Formula:
    function: Formula = eval("lambda x, y: " + text, vars(math).copy())
    return function


def conductivity(x: float, y: float) -> float:
    return 1 + x * y / 2


def assemble(n: int, source: Formula, boundary: Formula, flux: Formula) -> tuple[Rows, list[float]]:
    h = 1 / n
    rows: Rows = []
    loads = []
    for cell in range(n * n):
        j, i = divmod(cell, n)
        x, y = (i + 0.5) * h, (j + 0.5) * h
        row = {cell: 3 * h * h}
        load = source(x, y) * h * h
        for di, dj in (1, 0), (-1, 0), (0, 1), (0, -1):
            face = x + di * h / 2, y + dj * h / 2
            k = conductivity(*face)
            if i + di == n:
                load += flux(*face) * h
            elif 0 <= i + di < n and 0 <= j + dj < n:
                row[cell] += k
                row[cell + di + n * dj] = -k
            else:
                row[cell] += 2 * k
                load += 2 * k * boundary(*face)
        rows.append(row)
        loads.append(load)
    return rows, loads


def conjugate_gradients(rows: Rows, loads: list[float]) -> list[float]:
    u = [0.0] * len(loads)
    residual = direction = loads
    size = first = sum(r * r for r in residual)
    while size > 1e-24 * first:
        image = [sum(a * direction[k] for k, a in row.items()) for row in rows]
        step = size / sum(d * a for d, a in zip(direction, image))
        u = [v + step * d for v, d in zip(u, direction)]
        residual = [r - step * a for r, a in zip(residual, image)]
        size, before = sum(r * r for r in residual), size
        direction = [r + size / before * d for r, d in zip(residual, direction)]
    return u


def main() -> None:
    n = int(sys.argv[1])
    source, boundary, flux = map(formula, sys.argv[2:])
    print("x,y,u")
    for cell, u in enumerate(conjugate_gradients(*assemble(n, source, boundary, flux))):
        print(f"{(cell % n + 0.5) / n},{(cell // n + 0.5) / n},{u}")


if __name__ == "__main__":
    main()
