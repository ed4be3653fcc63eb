"""Heat in a rod, u_t = k u_xx + f, with u = 0 at both ends and u = sin(pi x) at t = 0."""

import argparse
import json
import math
import sys
import time
from pathlib import Path


def read_deck(file: Path) -> dict[str, float]:
    pairs = (line.split("=") for line in file.read_text().splitlines() if "=" in line)
    return {name.strip(): float(value) for name, value in pairs}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("deck", type=Path)
    parser.add_argument("--restart", type=Path)
    options = parser.parse_args()
    start = time.perf_counter()

    deck = read_deck(options.deck)
    cells, steps = int(deck["cells"]), int(deck["steps"])
    dt = deck["end"] / steps
    ratio = deck["conductivity"] * dt * cells**2
    if ratio > 0.5:
        print("The time step is too long for a stable run.", file=sys.stderr)
        sys.exit(3)

    first, u = 0, [math.sin(math.pi * j / cells) for j in range(1, cells)]
    if options.restart:
        first, u = json.loads(options.restart.read_text())
    history = ["t,heat"]
    for step in range(first + 1, steps + 1):
        neighbours = zip([0.0] + u, u, u[1:] + [0.0])
        u = [b + ratio * (a - 2 * b + c) + dt * deck.get("source", 0) for a, b, c in neighbours]
        if step % 10 == 0:
            history.append(f"{step * dt:.4f},{sum(u) / cells:.8e}")
        if step == steps // 2:
            Path("halfway.json").write_text(json.dumps([step, u]))

    profile = ["x,u"] + [f"{(j + 1) / cells:.4f},{value:.8e}" for j, value in enumerate(u)]
    Path("history.csv").write_text("\n".join(history) + "\n")
    Path("profile.csv").write_text("\n".join(profile) + "\n")
    print(f"Finished in {time.perf_counter() - start:.4f} s")


if __name__ == "__main__":
    main()
