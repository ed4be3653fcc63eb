"""u'' + lambda exp(u) = 0 on the unit interval, with u = 0 at both ends: Bratu's problem, on its
lower branch. Central differences and Newton's method."""

import math

LAMBDA = 3.2
TOLERANCE = 1e-10


def exact(points: list[float]) -> list[float]:
    theta = 0.0
    for _ in range(200):
        theta = math.sqrt(2 * LAMBDA) * math.cosh(theta / 4)
    return [-2 * math.log(math.cosh((x - 0.5) * theta / 2) / math.cosh(theta / 4)) for x in points]


def thomas(diagonal: list[float], off: float, rhs: list[float]) -> list[float]:
    pivots, y = diagonal[:], rhs[:]
    for i in range(1, len(y)):
        factor = off / pivots[i - 1]
        pivots[i] -= factor * off
        y[i] -= factor * y[i - 1]
    y[-1] /= pivots[-1]
    for i in reversed(range(len(y) - 1)):
        y[i] = (y[i] - off * y[i + 1]) / pivots[i]
    return y


def solve(n: int, h: float) -> list[float]:
    u = [0.0] * (n + 1)
    for _ in range(50):
        source = [LAMBDA * math.exp(value) for value in u]
        residual = [(u[i - 1] - 2 * u[i] + u[i + 1]) / h**2 + source[i] for i in range(1, n)]
        update = thomas([source[i] - 2 / h**2 for i in range(1, n)], 1 / h**2, residual)
        for i, change in enumerate(update, start=1):
            u[i] -= change
        if max(abs(change) for change in update) < TOLERANCE:
            return u
    raise RuntimeError("Newton's method did not converge")


def main() -> None:
    print("cells,error,peak,integral")
    for n in (20, 40, 80, 160, 320, 640, 1280):
        h = 1 / n
        u = solve(n, h)
        squares = [(a - b) ** 2 for a, b in zip(u, exact([i * h for i in range(n + 1)]))]
        error = math.sqrt(h * sum(squares))
        integral = h * sum(u)
        print(f"{n},{error!r},{max(u)!r},{integral!r}")


if __name__ == "__main__":
    main()
