"""The heat equation u_t = u_xx on [0, 1], with u = 0 at both ends and u = sin(pi x) at t = 0."""

import argparse
import math

END_TIME = 0.1
IMPLICITNESS = {"euler": 1.0, "crank-nicolson": 0.5}


def solve_tridiagonal(off: float, diagonal: float, right: list[float]) -> list[float]:
    """The Thomas algorithm for constant coefficients."""
    pivots = [diagonal]
    values = [right[0]]
    for value in right[1:]:
        values.append(value - off / pivots[-1] * values[-1])
        pivots.append(diagonal - off * off / pivots[-1])
    following = 0.0
    for j in reversed(range(len(values))):
        following = values[j] = (values[j] - off * following) / pivots[j]
    return values


def errors(cells: int, steps: int, theta: float) -> list[float]:
    """The error at each inner node after equal steps of the theta method."""
    exact_at_start = [math.sin(math.pi * j / cells) for j in range(1, cells)]
    ratio = END_TIME / steps * cells**2
    u = exact_at_start
    for _ in range(steps):
        neighbours = zip([0.0] + u, u, u[1:] + [0.0])
        explicit = [b + (1 - theta) * ratio * (a - 2 * b + c) for a, b, c in neighbours]
        u = solve_tridiagonal(-theta * ratio, 1 + 2 * theta * ratio, explicit)
    decay = math.exp(-math.pi**2 * END_TIME)
    return [value - decay * start for value, start in zip(u, exact_at_start)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cells", type=int, required=True)
    parser.add_argument("--scheme", choices=IMPLICITNESS, required=True)
    parser.add_argument("--steps-per-cell", type=int, default=1)
    parser.add_argument("--norm", choices=["l2", "max"], default="l2")
    options = parser.parse_args()

    steps = options.steps_per_cell * options.cells
    error = errors(options.cells, steps, IMPLICITNESS[options.scheme])
    if options.norm == "max":
        print("error:", max(abs(e) for e in error))
    else:
        print("error:", math.sqrt(sum(e * e for e in error) / options.cells))


if __name__ == "__main__":
    main()
