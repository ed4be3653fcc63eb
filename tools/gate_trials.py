"""The trials of tools/gate_trials. Prints a Markdown table of alarms."""

import json
import multiprocessing
import os
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

THRESHOLD = 0.05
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


def alarm_of(command: list[str]) -> bool:
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode not in (0, 1):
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


def trial(reprove: str, programs: list[str], folder: Path) -> dict[str, bool]:
    files = [str(folder / name) for name in ("before.json", "after.json")]
    for program, file in zip(programs, files):
        flags = ["--benchmark_repetitions=10", "--benchmark_min_time=0.02", f"--benchmark_out={file}"]
        subprocess.run([program, *flags, "--benchmark_enable_random_interleaving"], capture_output=True, check=True)
    before, after = (mean_times(Path(file)) for file in files)
    u_test, u_test_and_threshold = google_alarms(files, folder / "google.json")
    return {
        "`reprove bench diff`": alarm_of([reprove, "bench", "diff", *programs]),
        "`reprove bench compare`": alarm_of([reprove, "bench", "compare", *files]),
        "Ratio of means above 1.05": any(after[name] > (1 + THRESHOLD) * before[name] for name in before),
        "`compare.py`, U test": u_test,
        "`compare.py`, U test and 5%": u_test_and_threshold,
    }


def alarms(reprove: str, programs: list[str], trials: int, is_loaded: bool) -> Counter[str]:
    # One for each core, or the benchmark would simply move to a free one.
    cores = len(os.sched_getaffinity(0)) if is_loaded else 0
    loads = [multiprocessing.Process(target=load_on_and_off, args=(1,), daemon=True) for _ in range(cores)]
    for load in loads:
        load.start()
    counts: Counter[str] = Counter()
    start = time.monotonic()
    with tempfile.TemporaryDirectory() as folder:
        for _ in range(trials):
            counts.update({gate: int(alarm) for gate, alarm in trial(reprove, programs, Path(folder)).items()})
    for load in loads:
        load.terminate()
    print(f"{trials} trials in {time.monotonic() - start:.0f} s: {dict(counts)}", file=sys.stderr)
    return counts


def main(reprove: str, program: str, slower: str, trials: str) -> None:
    columns = {
        f"{label}, {'loaded' if is_loaded else 'quiet'}": alarms(reprove, [program, other], int(trials), is_loaded)
        for label, other in (("Itself", program), ("10% slower", slower))
        for is_loaded in (False, True)
    }
    print(f"| Alarms in {trials} trials | {' | '.join(columns)} |\n|---|{'--:|' * len(columns)}")
    for gate in next(iter(columns.values())):
        print(f"| {gate} | {' | '.join(str(counts[gate]) for counts in columns.values())} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
