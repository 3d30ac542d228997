"""Times the command line: listing beside `grib_ls`, two cores against one, and ten times the file.

Usage: commands.py FILES, with GRIDSCOPE naming the program and SCRATCH a folder. Linux only.
It imports little, because a child's peak memory is never reported as less than its parent's.
"""

import os
import resource
import subprocess
import sys
import time
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

GRIDSCOPE = os.environ["GRIDSCOPE"]
SCRATCH = Path(os.environ["SCRATCH"])
CORES = sorted(os.sched_getaffinity(0))
MANY_FIELDS = "ncep-nam-awip211-complex.grib2"
LARGE_FIELDS = "ecmwf-aifs-wave-ccsds-pdt103.grib2"
ROUNDS = 5


@dataclass(order=True)
class Usage:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        floor = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3
        bound = "≤ " if self.megabytes <= floor else ""
        return f"{self.seconds:.2f} s, {bound}{self.megabytes:.0f} MB"


def run(command: list[str | Path], cores: int) -> Usage:
    os.sched_setaffinity(0, CORES[:cores])
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{command} ended with status {process.returncode}")
    return Usage(seconds, usage.ru_maxrss / 1e3)


def repeated(path: Path, times: int) -> Path:
    """A file that holds another many times, already on disk so that no writing runs alongside."""
    target, content = SCRATCH / f"{times}-{path.name}", path.read_bytes()
    with target.open("wb") as file:
        for _ in range(times):
            file.write(content)
        file.flush()
        os.fsync(file.fileno())
    return target


def verdict(ratio: float, target: float) -> str:
    return f"{target}× | {'met' if ratio >= target else '**missed**'}"


def print_listing(path: Path) -> None:
    library = find_spec("eccodeslib")
    if library is None or library.origin is None:
        sys.exit("this Python has no eccodeslib, which carries grib_ls")
    grib_ls = Path(library.origin).parent / "bin" / "grib_ls"
    ours = min(run([GRIDSCOPE, "ls", path], 1) for _ in range(ROUNDS)).seconds
    theirs = run([grib_ls, path], 1).seconds
    size, ratio = path.stat().st_size / 1e6, theirs / ours
    print("### Listing, on one core\n")
    print("| File | `gridscope ls` | `grib_ls` | Ratio | Target | Verdict |")
    print("|---|--:|--:|--:|--:|---|")
    times = f"{ours:.3f} s | {theirs:.1f} s"
    print(f"| {describe(path)}, {size:.0f} MB | {times} | {ratio:.0f}× | {verdict(ratio, 100)} |\n")


def describe(path: Path) -> str:
    times, name = path.stem.split("-", 1)
    return f"{name} {times} times"


def print_scaling(paths: list[Path]) -> None:
    print("### Two cores\n")
    print("| Command | File | One core | Two cores | Ratio | Target | Verdict |")
    print("|---|---|--:|--:|--:|--:|---|")
    for task in ("stats", "check"):
        for path in paths:
            rounds = [[run([GRIDSCOPE, task, path], n) for n in (1, 2)] for _ in range(ROUNDS)]
            one, two = (min(column).seconds for column in zip(*rounds, strict=True))
            times = f"{one:.3f} s | {two:.3f} s | {one / two:.2f}×"
            print(f"| `{task}` | {describe(path)} | {times} | {verdict(one / two, 1.7)} |")
    print()


def print_growth(pairs: list[tuple[Path, Path]]) -> None:
    print("### Ten times the file, on two cores\n")
    print("| File | Size | `ls` | `stats` | `check` |")
    print("|---|--:|--:|--:|--:|")
    for path in (path for pair in pairs for path in pair):
        tasks = ("ls", "stats", "check")
        usages = (min(run([GRIDSCOPE, task, path], 2) for _ in range(2)) for task in tasks)
        cells = " | ".join(map(str, usages))
        print(f"| {describe(path)} | {path.stat().st_size / 1e6:.0f} MB | {cells} |")


def main() -> None:
    many, large = (Path(sys.argv[1], name) for name in (MANY_FIELDS, LARGE_FIELDS))
    if not (many.exists() and large.exists() and len(CORES) > 1):
        print(f"Timing the command line needs two cores, {MANY_FIELDS} and {LARGE_FIELDS}.")
        return
    usual = [repeated(many, 100), repeated(large, 40)]
    print_listing(usual[0])
    tenfold = [repeated(many, 1000), repeated(large, 400)]
    print_scaling(usual + tenfold)
    print_growth(list(zip(usual, tenfold, strict=True)))
    for path in usual + tenfold:
        path.unlink()


if __name__ == "__main__":
    main()
