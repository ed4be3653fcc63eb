"""The trials of tools/calibration_trials. Prints a Markdown table of verdicts, and each miss."""

import argparse
import json
import math
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path

SOURCES = Path(__file__).resolve().parent / "calibration_solvers"
# The first of each builds the reference and the bugs.
COMPILERS = {".c": ["gcc", "clang"], ".cpp": ["g++", "clang++"], ".f90": ["gfortran"]}
REFERENCE = "-O2"
FMA = "-O2 -mfma -ffp-contract=fast"
OPTIMISATIONS = ["-O0", "-O1", "-O2", "-O3", "-O3 -march=native", FMA, "-Ofast", "-Ofast -march=native"]
TOLERANCES = ["default", "calibrated"]

Edit = tuple[str, str]


@dataclass(frozen=True)
class Solver:
    source: str
    bugs: dict[str, Edit]
    rewrites: dict[str, Edit] = field(default_factory=dict)
    flags: str = ""
    threads: tuple[int, ...] = ()


SOLVERS = {
    "advection": Solver(
        "advection.c",
        bugs={
            "speed in single precision": ("speed = 0.7;", "speed = 0.7f;"),
            "norm misses the last cell": ("i < n; ++i) squares", "i < n - 1; ++i) squares"),
            "norm summed in single precision": ("double squares", "float squares"),
            "RK4 weight wrong in the tenth digit": ("dt / 6 *", "dt * 0.1666666667 *"),
            "stencil weight wrong in the 13th digit": ("8 * near", "8.000000000001 * near"),
        },
    ),
    "heat": Solver(
        "heat.f90",
        bugs={
            "pi in single precision": ("atan(1.0_dp)", "atan(1.0)"),
            "norm misses the last inner point": ("sum(error**2)", "sum(error(:n - 2)**2)"),
            "norm summed in single precision": ("sum(error**2)", "sum(real(error**2))"),
            "mesh ratio wrong in the tenth digit": ("(2 * h**2)", "(2.000000001_dp * h**2)"),
            "pi typed to 12 digits": ("4 * atan(1.0_dp)", "3.14159265359_dp"),
        },
    ),
    "poisson": Solver(
        "poisson.cpp",
        flags="-std=c++20",
        bugs={
            "coefficient in single precision": ("return 1 + slope * x * y", "return 1 + 0.9f * x * y"),
            "source misses the last column": ("i < n; ++i) r[", "i < n - 1; ++i) r["),
            "solver tolerance ten times looser": ("tolerance = 1e-10", "tolerance = 1e-9"),
            "dot product summed in single precision": ("b.begin(), 0.0)", "b.begin(), 0.0f)"),
            "source wrong in the tenth digit": ("return 2 * pi * pi", "return 19.73920880"),
        },
    ),
    "wave": Solver(
        "wave.c",
        flags="-fopenmp",
        # The reference has four too, but a dynamic schedule sums in another order each time.
        threads=(1, 2, 3, 4, 8),
        bugs={
            "Courant number in single precision": ("const double courant2", "const float courant2"),
            "energy misses the first row": ("int j = 0; j < n", "int j = 1; j < n"),
            "energy summed in single precision": ("double sum", "float sum"),
            "frequency wrong in the tenth digit": ("sqrt(5.0)", "2.236067977"),
            "stencil weight wrong in the 14th digit": ("4 * u[j][i]", "4.0000000000001 * u[j][i]"),
        },
    ),
    "bratu": Solver(
        "bratu.py",
        rewrites={
            "math.fsum for the integral": ("sum(u)", "math.fsum(u)"),
            "norm summed in reverse": ("sum(squares)", "sum(reversed(squares))"),
            "residual times a reciprocal": ("u[i + 1]) / h**2", "u[i + 1]) * (1 / h**2)"),
            "stencil in another order": ("u[i - 1] - 2 * u[i] + u[i + 1]", "u[i - 1] + u[i + 1] - 2 * u[i]"),
            "back substitution times a reciprocal": ("y[i + 1]) / pivots[i]", "y[i + 1]) * (1 / pivots[i])"),
            "points by division": ("[i * h for", "[i / n for"),
            "lambda inside the exponential": ("LAMBDA * math.exp(value)", "math.exp(value + math.log(LAMBDA))"),
            "square root taken apart": ("math.sqrt(2 * LAMBDA)", "math.sqrt(2) * math.sqrt(LAMBDA)"),
        },
        bugs={
            "lambda in single precision": ("LAMBDA = 3.2", "LAMBDA = 3.200000047683716"),
            "integral misses the last inner point": ("sum(u)", "sum(u[: n - 1])"),
            "Newton's tolerance loosened to 1e-3": ("TOLERANCE = 1e-10", "TOLERANCE = 1e-3"),
            "exact solution iterated too little": ("range(200)", "range(60)"),
            "e typed to 13 digits": ("math.exp(value)", "2.718281828459**value"),
        },
    ),
    "sod": Solver(
        "sod.f90",
        bugs={
            "gamma in single precision": ("gamma = 1.4_dp", "gamma = 1.4"),
            "diaphragm off by one cell": ("i <= n / 2", "i < n / 2"),
            "time summed in single precision": ("t = t + dt", "t = min(real(real(t + dt), dp), end_time)"),
            "dissipation wrong in the tenth digit": ("f - speed *", "f - 1.000000001_dp * speed *"),
            "right pressure wrong in the 13th digit": ("0.1_dp]", "0.1000000000001_dp]"),
        },
    ),
}


@dataclass(frozen=True)
class Difference:
    """The largest in a column's cell or in a field. Of a field, the report gives no relative one."""

    place: str
    absolute: float
    relative: float | None
    is_changed: bool


@dataclass(frozen=True)
class Outcome:
    passed: bool
    differences: list[Difference]

    def is_identical(self) -> bool:
        return all(d.absolute == 0 for d in self.differences)

    def largest(self) -> str:
        """Of a failure, only what failed. Relative alone would always name a drift's round-off."""
        among = [d for d in self.differences if d.is_changed or self.passed]
        worst = max(among, key=lambda d: d.absolute)
        text = f"{worst.absolute:.1e} ({worst.place})"
        if worst.relative is not None:
            worst = max(among, key=lambda d: d.relative or 0)
            text += f", relative {worst.relative:.1e} ({worst.place})"
        return text


@dataclass
class Variant:
    solver: str
    name: str
    is_bug: bool
    settings: list[str]
    outcomes: dict[str, Outcome] = field(default_factory=dict)
    cause: str = ""  # by `reprove explain`, if it fails the default tolerance

    def is_judged_right(self, tolerance: str) -> bool:
        return self.outcomes[tolerance].passed != self.is_bug


def run(command: list[str], folder: Path, statuses: tuple[int, ...] = (0,)) -> subprocess.CompletedProcess[str]:
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if result.returncode not in statuses:
        sys.exit(f"{shlex.join(command)} ended with status {result.returncode}:\n{result.stdout}{result.stderr}")
    return result


def build(solver: Solver, folder: Path, stem: str, edit: Edit | None = None, compiler: str = "") -> str:
    """Returns what the suite's variable `solver` must be to run this build."""
    text = (SOURCES / solver.source).read_text()
    if edit:
        if (count := text.count(edit[0])) != 1:
            sys.exit(f"{solver.source} must hold '{edit[0]}' once, but does so {count} times.")
        text = text.replace(*edit)
    source = (folder / stem).with_suffix(Path(solver.source).suffix)
    source.write_text(text)
    if source.suffix not in COMPILERS:
        return source.name
    compiler = compiler or f"{COMPILERS[source.suffix][0]} {REFERENCE}"
    run([*compiler.split(), *solver.flags.split(), source.name, "-o", stem, "-lm"], folder)
    return f"./{stem}"


def other_compilers(solver: Solver) -> list[str]:
    has_fma = "fma" in Path("/proc/cpuinfo").read_text().split()
    compilers = COMPILERS.get(Path(solver.source).suffix, [])
    return [
        f"{compiler} {flags}"
        for compiler in compilers
        for flags in OPTIMISATIONS
        if (compiler, flags) != (compilers[0], REFERENCE) and (has_fma or flags != FMA)
    ]


def build_variants(name: str, folder: Path) -> list[Variant]:
    solver = SOLVERS[name]
    variants = [Variant(name, f"OMP_NUM_THREADS={n}", False, [f"threads={n}"]) for n in solver.threads]
    for compiler in other_compilers(solver):
        program = build(solver, folder, f"variant{len(variants)}", compiler=compiler)
        variants.append(Variant(name, compiler, False, [f"solver={program}"]))
    for edits, is_bug in ((solver.rewrites, False), (solver.bugs, True)):
        for label, edit in edits.items():
            program = build(solver, folder, f"variant{len(variants)}", edit)
            variants.append(Variant(name, label, is_bug, [f"solver={program}"]))
    return variants


def differences_in(results: Path) -> list[Difference]:
    """Empty unless every value was compared, so that a run that broke is not taken for a catch."""
    report = json.loads(results.read_text())
    (suite,) = report["suites"]
    if report["jobs"]["failed"] or suite["errors"]:
        return []
    if "fields" in suite:
        fields = suite["fields"]["baseline"]
        columns = [] if fields["problems"] else fields["columns"]
        return [Difference(c["name"], c["largest_difference"], None, c["failed"] > 0) for c in columns]
    differences = []
    for cell in suite["cells"]:
        new, old = cell["computed"], cell["baseline_value"]
        if new is None or old is None:
            return []
        absolute = abs(new - old)
        relative = absolute / abs(old) if old else math.inf if absolute else 0
        place = f"{cell['column']} at {cell['row']}"
        differences.append(Difference(place, absolute, relative, cell["baseline"] == "changed"))
    return differences


def check(reprove: str, variant: Variant, folder: Path) -> Outcome:
    results = folder / "reprove-out" / "results.json"
    results.unlink(missing_ok=True)
    settings = [word for setting in variant.settings for word in ("--set", setting)]
    result = run([reprove, "check", f"{variant.solver}.toml", "--no-cache", *settings], folder, (0, 1))
    outcome = Outcome(result.returncode == 0, differences_in(results))
    if not outcome.differences or outcome.passed == any(d.is_changed for d in outcome.differences):
        sys.exit(f"{variant.solver}, {variant.name}: the baseline did not decide:\n{result.stdout}{result.stderr}")
    return outcome


def cause_of(reprove: str, variant: Variant, folder: Path) -> str:
    settings = [word for setting in variant.settings for word in ("--set", setting)]
    run([reprove, "explain", f"{variant.solver}.toml", *settings], folder, (0, 1))
    (suite,) = json.loads((folder / "reprove-out" / "results.json").read_text())["suites"]
    return str(suite["cause"]["kind"]) if "cause" in suite else ""


def trial(reprove: str, name: str, is_verbose: bool) -> list[Variant]:
    start = time.monotonic()
    suite = f"{name}.toml"
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        shutil.copy(SOURCES / suite, folder)
        build(SOLVERS[name], folder, name)
        run([reprove, "accept", suite, "--no-cache"], folder)
        variants = build_variants(name, folder)
        for variant in variants:
            variant.outcomes["default"] = check(reprove, variant, folder)
            if not variant.outcomes["default"].passed:
                variant.cause = cause_of(reprove, variant, folder)
        calibration = run([reprove, "calibrate", suite, "--write"], folder)
        if is_verbose:
            print(f"$ reprove calibrate {suite} --write\n{calibration.stdout}", flush=True)
        for variant in variants:
            variant.outcomes["calibrated"] = check(reprove, variant, folder)
    print(f"{name}: {len(variants)} variants in {time.monotonic() - start:.0f} s", file=sys.stderr)
    return variants


def print_row(label: str, variants: list[Variant]) -> None:
    counts = []
    for is_bug in (False, True):
        kind = [v for v in variants if v.is_bug == is_bug]
        counts += [sum(v.is_judged_right(tolerance) for v in kind) for tolerance in TOLERANCES] + [len(kind)]
    print(f"| {label} | {' | '.join(map(str, counts))} |")


def print_report(trials: dict[str, list[Variant]]) -> None:
    everything = [variant for variants in trials.values() for variant in variants]
    print("| Solver | Harmless builds that pass: default | calibrated | of | Bugs caught: default | calibrated | of |")
    print(f"|---|{'--:|' * 6}")
    for name, variants in trials.items():
        print_row(f"`{SOLVERS[name].source}`", variants)
    print_row("Total", everything)

    for tolerance in TOLERANCES:
        misses = [v for v in everything if not v.is_judged_right(tolerance)]
        if misses:
            print(f"\nMisses with the {tolerance} tolerance, and their largest differences:\n")
        for v in misses:
            kind = "Missed bug" if v.is_bug else "False alarm"
            print(f"- {kind}: {v.solver}, {v.name}: {v.outcomes[tolerance].largest()}")

    print("\nWhat `explain` says of those that fail the default tolerance:\n")
    for label, is_bug, right in (("Harmless builds", False, "round-off"), ("Bugs", True, "change")):
        failing = [v for v in everything if v.is_bug == is_bug and v.cause]
        print(f"- {label}: {sum(v.cause == right for v in failing)} of {len(failing)} {right}")
        for v in (v for v in failing if v.cause != right):
            print(f"  - {v.cause}: {v.solver}, {v.name}: {v.outcomes['default'].largest()}")

    # These pass under any tolerance, so they say nothing about it.
    print("\nWith the same bits in every printed number as the reference:\n")
    for label, is_bug in (("Harmless builds", False), ("Bugs", True)):
        same = [v.solver for v in everything if v.is_bug == is_bug and v.outcomes["default"].is_identical()]
        each = ", ".join(f"{name} {same.count(name)}" for name in trials if name in same)
        print(f"- {label}: {len(same)} of {sum(v.is_bug == is_bug for v in everything)}" + (each and f" ({each})"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("reprove", help="the program's path")
    parser.add_argument("solvers", nargs="*", default=list(SOLVERS), help=f"of {', '.join(SOLVERS)}; all by default")
    parser.add_argument("--verbose", action="store_true", help="also print what each calibration says")
    arguments = parser.parse_intermixed_args()
    if unknown := [name for name in arguments.solvers if name not in SOLVERS]:
        parser.error(f"no such solver: {', '.join(unknown)}")
    reprove = str(Path(arguments.reprove).absolute())
    print_report({name: trial(reprove, name, arguments.verbose) for name in arguments.solvers})


if __name__ == "__main__":
    main()
