"""ecCodes as a peer: answers each line `read PATH` or `time PATH` with nanoseconds.

`read` also writes the values beside the message. Only the call that unpacks into a ready buffer is
timed, not the parsing of the headers, and the faster of single and double precision counts.
"""

import sys
import time
from pathlib import Path
from typing import Any

import eccodes
import numpy as np
from gribapi import ffi, lib
from gribapi.gribapi import get_handle
from numpy.typing import NDArray

MISSING = 2.0**100


def unpack(message: bytes, buffer: NDArray[Any]) -> int | None:
    """The time that unpacking takes, or None if ecCodes cannot do it in this precision."""
    handle = eccodes.codes_new_from_message(message)
    eccodes.codes_set(handle, "missingValue", MISSING)
    kind = "float" if buffer.dtype == np.float32 else "double"
    function = getattr(lib, f"grib_get_{kind}_array")
    pointer, length = ffi.cast(f"{kind} *", buffer.ctypes.data), ffi.new("size_t *", len(buffer))
    start = time.thread_time_ns()
    status = function(get_handle(handle), b"values", pointer, length)
    elapsed = time.thread_time_ns() - start
    eccodes.codes_release(handle)
    return None if status else elapsed


def prepare(path: Path) -> tuple[bytes, list[NDArray[Any]]]:
    """Writes the values, and gives the message and a buffer in each precision that works."""
    message = path.read_bytes()
    handle = eccodes.codes_new_from_message(message)
    count = eccodes.codes_get_size(handle, "values")
    eccodes.codes_release(handle)
    buffers = [np.empty(count, np.float64), np.empty(count, np.float32)]
    working: list[NDArray[Any]] = [b for b in buffers if unpack(message, b) is not None]
    values = np.where(working[0] == MISSING, np.nan, working[0])
    values.astype(np.float32).tofile(path.with_suffix(".values"))
    return message, working


def main() -> None:
    print(eccodes.codes_get_api_version(), flush=True)
    message = b""
    buffers: list[NDArray[Any]] = []
    for line in sys.stdin:
        verb, path = line.rstrip("\n").split(" ", 1)
        try:
            if verb == "read":
                message, buffers = prepare(Path(path))
                print(0, flush=True)
            else:
                print(min(filter(None, (unpack(message, b) for b in buffers))), flush=True)
        except (eccodes.CodesInternalError, IndexError) as error:
            print(repr(error), flush=True)


if __name__ == "__main__":
    main()
