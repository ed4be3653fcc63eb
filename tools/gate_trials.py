"""The trials of tools/gate_trials. Prints Markdown tables."""

import json
import multiprocessing
import os
import random
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from contextlib import contextmanager
from pathlib import Path
from typing import Callable, Iterator

THRESHOLD = 0.05
COMMITS = 32
GOOGLE_COMPARE = "/usr/share/benchmark/compare.py"


def load_on_and_off(seed: int) -> None:
    """Copies memory for 0.2 to 2 s, rests as long, and so on. Loads with one seed keep in step."""
    spells = random.Random(seed)
    source, target = bytes(1 << 22), bytearray(1 << 22)
    while True:
        end = time.monotonic() + spells.uniform(0.2, 2)
        while time.monotonic() < end:
            target[:] = source
        time.sleep(spells.uniform(0.2, 2))


@contextmanager
def machine(is_loaded: bool) -> Iterator[None]:
    # One for each core, or the benchmark would simply move to a free one.
    cores = len(os.sched_getaffinity(0)) if is_loaded else 0
    loads = [multiprocessing.Process(target=load_on_and_off, args=(1,), daemon=True) for _ in range(cores)]
    for load in loads:
        load.start()
    yield
    for load in loads:
        load.terminate()


undecided: Counter[str] = Counter()


def alarm_of(command: list[str]) -> bool:
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode == 2 and "Could not decide" in run.stdout:
        undecided["trials"] += 1
    elif run.returncode not in (0, 1):
        sys.exit(f"{' '.join(command)} failed:\n{run.stdout}{run.stderr}")
    return run.returncode == 1


def mean_times(file: Path) -> dict[str, float]:
    rows = json.loads(file.read_text())["benchmarks"]
    return {row["run_name"]: row["real_time"] for row in rows if row.get("aggregate_name") == "mean"}


def google_alarms(files: list[str], dump: Path) -> tuple[bool, bool]:
    """The tool gives no verdict. We take its U test at 5% with a slower median, alone and past the threshold."""
    command = [sys.executable, GOOGLE_COMPARE, "--dump_to_json", str(dump), "benchmarks", *files]
    subprocess.run(command, capture_output=True, check=True)
    rows = {row["name"]: row for row in json.loads(dump.read_text())}
    changes = [
        rows[name + "_median"]["measurements"][0]["time"]
        for name, row in rows.items()
        if row.get("utest") and row["utest"]["time_pvalue"] < 0.05
    ]
    return any(c > 0 for c in changes), any(c > THRESHOLD for c in changes)


def separate_runs(programs: Path, work: int) -> dict[str, bool]:
    """The alarms of the gates that judge one run of each side."""
    files = ["before.json", "after.json"]
    for side, file in zip((100, work), files):
        flags = ["--benchmark_repetitions=10", "--benchmark_min_time=0.02", f"--benchmark_out={file}"]
        command = [f"{programs}/kernels-{side}", *flags, "--benchmark_enable_random_interleaving"]
        subprocess.run(command, capture_output=True, check=True)
    before, after = (mean_times(Path(file)) for file in files)
    u_test, u_test_and_threshold = google_alarms(files, Path("google.json"))
    return {
        "`reprove bench compare`": alarm_of([f"{programs}/reprove", "bench", "compare", *files]),
        "Ratio of means above 1.05": any(after[name] > (1 + THRESHOLD) * before[name] for name in before),
        "`compare.py`, U test": u_test,
        "`compare.py`, U test and 5%": u_test_and_threshold,
    }


def solver_command(programs: Path) -> list[str]:
    return ["--command", f"read work <work; exec {shlex.quote(str(programs))}/example-solver $work"]


def diff(programs: Path, is_command: bool, work: int) -> bool:
    sides = [f"{programs}/kernels-{side}" for side in (100, work)]
    if is_command:
        for folder, side in (("a", 100), ("b", work)):
            Path(folder).mkdir(exist_ok=True)
            Path(folder, "work").write_text(f"{side}\n")
        sides = ["a/", "b/", *solver_command(programs)]
    return alarm_of([f"{programs}/reprove", "bench", "diff", *sides])


def bisection_is_right(programs: Path, is_command: bool) -> bool:
    """One of the commits, at random, adds a tenth to the work."""
    culprit = random.randint(1, COMMITS)
    with tempfile.TemporaryDirectory() as folder:

        def output(*command: str) -> str:
            run = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
            return (run.stdout or run.stderr).strip()

        output("git", "init")
        for i in range(COMMITS + 1):
            Path(folder, "work").write_text("100\n" if i < culprit else "110\n")
            output("git", "add", "work")
            output("git", "-c", "user.name=trial", "-c", "user.email=", "commit", "--allow-empty", "-m", str(i))
        build = f"cp {shlex.quote(str(programs))}/kernels-$(cat work) bench"
        what = solver_command(programs) if is_command else ["--build", build, "--program", "bench"]
        found = output(f"{programs}/reprove", "bisect", f"HEAD~{COMMITS}", "HEAD", *what)
        is_right = found.endswith(f"is {output('git', 'rev-parse', f'HEAD~{COMMITS - culprit}')} {culprit}")
    if not is_right:
        print(f"Commit {culprit} was not found:\n{found}", file=sys.stderr)
    return is_right


def print_row(label: str, trials: int, trial: Callable[[], bool]) -> None:
    cells = [label]
    for is_loaded in (False, True):
        count, seconds = 0, []
        undecided.clear()
        with machine(is_loaded):
            for _ in range(trials // 2):
                start = time.monotonic()
                count += trial()
                seconds.append(time.monotonic() - start)
        aside = f", {undecided['trials']} undecided" if undecided else ""
        cells += [f"{count} of {trials // 2}{aside}", f"{statistics.median(seconds):.1f} s"]
    print(f"| {' | '.join(cells)} |", flush=True)


def paired_trials(programs: Path) -> None:
    print("| | Quiet | Median time | Loaded | Median time |\n|---|--:|--:|--:|--:|")
    for kind, is_command in (("Benchmark program", False), ("Command", True)):
        print_row(f"{kind}: false alarms", 100, lambda: diff(programs, is_command, 100))
        print_row(f"{kind}: 10% caught", 20, lambda: diff(programs, is_command, 110))
        print_row(f"{kind}: right commit of {COMMITS}", 10, lambda: bisection_is_right(programs, is_command))


def separate_trials(programs: Path) -> None:
    trials = 10
    columns: dict[str, Counter[str]] = {}
    for label, work in (("Itself", 100), ("10% slower", 110)):
        for is_loaded in (False, True):
            counts = columns[f"{label}, {'loaded' if is_loaded else 'quiet'}"] = Counter()
            with machine(is_loaded):
                for _ in range(trials):
                    counts.update({gate: int(alarm) for gate, alarm in separate_runs(programs, work).items()})
    print(f"| Alarms in {trials} trials | {' | '.join(columns)} |\n|---|{'--:|' * len(columns)}")
    for gate in next(iter(columns.values())):
        print(f"| {gate} | {' | '.join(str(counts[gate]) for counts in columns.values())} |")


def main(programs: str, *parts: str) -> None:
    folder = Path(programs).resolve()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for part in parts or ("paired", "separate"):
            {"paired": paired_trials, "separate": separate_trials}[part](folder)
            print()


if __name__ == "__main__":
    main(*sys.argv[1:])
