"""Times one field of a whole SMAP granule beside h5py, and counts the bytes that listing reads.

usage: granule.py FOLDER     with GRIDSCOPE and SCRATCH set, as `cargo xtask bench` does

It takes a gph granule from FOLDER, or else makes one in SCRATCH. bench/page.mjs measures the same
granule in the page. Times are processor times, so that other work on the machine matters less.
"""

import json
import os
import resource
import subprocess
import sys
import time
from pathlib import Path

import h5py

RUNS = 9
FIELD = "/Geophysical_Data/sm_surface"
PATTERN = "SMAP_L4_SM_gph_*.h5"
MAKER = Path(__file__).resolve().parents[1] / "tests/fixtures/scripts/smap.py"


def find_granule(folder: Path, scratch: Path) -> Path:
    if not any(folder.glob(PATTERN)) and not any(scratch.glob(PATTERN)):
        subprocess.run([sys.executable, MAKER, "--whole", scratch], check=True)
    return [*folder.glob(PATTERN), *scratch.glob(PATTERN)][0]


def gridscope(*words: str | Path) -> tuple[float, bytes]:
    """The whole process's time, and what it printed."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run([os.environ["GRIDSCOPE"], *words], check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, done.stdout


def bytes_read() -> int:
    """By this process and its finished children. Linux alone counts them."""
    return int(Path("/proc/self/io").read_text().split()[1])


def main() -> None:
    granule = find_granule(Path(sys.argv[1]), Path(os.environ["SCRATCH"]))
    ours, theirs = [], []
    for _ in range(RUNS):
        seconds, printed = gridscope("stats", granule, "--field", FIELD, "--json")
        ours.append(seconds)
        start = time.process_time()
        with h5py.File(granule) as file:
            values = file[FIELD][()]
        theirs.append(time.process_time() - start)

    found, known = json.loads(printed)["fields"][0], values[values != -9999]
    is_same = found["missing"] == values.size - known.size
    if not is_same or abs(found["mean"] - known.mean(dtype="f8")) > 1e-6:
        sys.exit(f"h5py and gridscope disagree on {FIELD}")

    print(f"| SMAP gph granule of {granule.stat().st_size / 1e6:.0f} MB | Measured |\n|---|--:|")
    if Path("/proc/self/io").exists():
        before = bytes_read()
        gridscope("ls", granule)
        print(f"| Read by `gridscope ls` | {(bytes_read() - before) / 1e6:.2f} MB |")
    print(f"| One field: `gridscope stats`, the whole process | {min(ours) * 1000:.0f} ms |")
    print(f"| One field: h5py {h5py.__version__}, open and read | {min(theirs) * 1000:.0f} ms |")
    print(f"| Times as fast as h5py, best of {RUNS} | {min(theirs) / min(ours):.1f} |")


if __name__ == "__main__":
    main()
