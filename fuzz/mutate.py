"""Run `gridscope check` on copies of files with a few random bytes changed.

    python fuzz/mutate.py target/release/gridscope FOLDER... --copies 20000

A copy passes if the command ends by itself with status 0, 1 or 2, within 15 seconds and 4 GiB.
Copies that fail are kept. The same seed and files give the same copies.
"""

import argparse
import random
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

SECONDS = 15
MEMORY_KIB = 4 << 20
HEADER_BYTES = 256
# Where headers start: GRIB's messages, and HDF5's superblock, objects, trees and heaps.
SIGNATURES = [b"GRIB", b"\x89HDF", b"OHDR", b"TREE", b"SNOD", b"HEAP", b"GCOL", b"FRHP", b"BTHD"]


@dataclass(frozen=True)
class Outcome:
    original: Path
    seconds: float
    fault: str | None


def header_offset(data: bytearray, chance: random.Random) -> int:
    """A byte shortly after a signature. Most of a file is data, where a change tests little."""
    signatures = SIGNATURES[:1] if b"GRIB" in data[:16384] else SIGNATURES[1:]
    start = data.find(chance.choice(signatures), chance.randrange(len(data)))
    return min(max(start, 0) + chance.randrange(HEADER_BYTES), len(data) - 1)


def mutate(original: Path, chance: random.Random) -> bytearray:
    data = bytearray(original.read_bytes())
    for _ in range(chance.randint(1, 6)):
        at = header_offset(data, chance) if chance.random() < 0.7 else chance.randrange(len(data))
        flipped = data[at] ^ (1 << chance.randrange(8))
        data[at] = chance.choice([0, 0x7F, 0x80, 0xFF, flipped, flipped, chance.randrange(256)])
    return data


def check(program: Path, path: Path) -> str | None:
    """What went wrong, if anything did."""
    capped = ["sh", "-c", f'ulimit -v {MEMORY_KIB}; exec "$@"', "sh", str(program)]
    try:
        done = subprocess.run(
            [*capped, "check", str(path)], capture_output=True, timeout=SECONDS, check=False
        )
    except subprocess.TimeoutExpired:
        return f"no answer in {SECONDS} s"
    said = " ".join(done.stderr.decode(errors="replace").split())
    if done.returncode in (0, 1, 2) and "panicked at" not in said:
        return None
    return f"status {done.returncode}: {said[:300]}"


def try_copy(program: Path, originals: list[Path], seed: str, keep: Path) -> Outcome:
    chance = random.Random(seed)
    original = chance.choice(originals)
    data = mutate(original, chance)
    with tempfile.TemporaryDirectory() as folder:
        # The name stays, for some formats read meaning into it.
        copy = Path(folder) / original.name
        copy.write_bytes(data)
        started = time.monotonic()
        fault = check(program, copy)
        seconds = time.monotonic() - started
    if fault:
        keep.mkdir(parents=True, exist_ok=True)
        kept = keep / f"{seed}-{original.name}"
        kept.write_bytes(data)
        print(f"{kept}: {fault}", flush=True)
    return Outcome(original, seconds, fault)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("program", type=Path, help="the gridscope command")
    parser.add_argument("paths", type=Path, nargs="+", help="files, or folders of them")
    parser.add_argument("--copies", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--keep", type=Path, default=Path("target/mutated"), help="for failures")
    args = parser.parse_args()

    found = (file for path in args.paths for file in [path, *sorted(path.rglob("*"))])
    originals = [file for file in found if file.is_file() and file.stat().st_size > 0]
    if not originals or not args.program.is_file() or args.copies < 1:
        parser.error("give a built program, at least one file and at least one copy")

    def attempt(number: int) -> Outcome:
        return try_copy(args.program.resolve(), originals, f"{args.seed}-{number}", args.keep)

    with ThreadPoolExecutor(args.jobs) as pool:
        outcomes = list(pool.map(attempt, range(args.copies)))
    failed = sum(outcome.fault is not None for outcome in outcomes)
    slowest = max(outcomes, key=lambda outcome: outcome.seconds)
    print(f"{len(outcomes)} copies of {len(originals)} files, {failed} failed")
    print(f"The slowest took {slowest.seconds:.1f} s, from {slowest.original.name}")
    sys.exit(1 if failed else 0)


if __name__ == "__main__":
    main()
