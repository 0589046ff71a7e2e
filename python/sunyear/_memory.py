"""Refusing a result that cannot fit in memory. Most systems would grant it, and end the process as it is filled."""

import os
from contextlib import suppress
from pathlib import Path

SMALL = 2**27  # bytes, for which nobody need ask how much memory there is
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


class TooLarge(MemoryError, ValueError):
    """It is known from the arguments alone, so it is also a fault in them."""


def _memory() -> float:
    """Return the bytes that this machine or container has. Windows does not say here, but refuses by itself."""
    limits = [float(2**47)]
    with suppress(AttributeError, ValueError, OSError):
        limits.append(getattr(os, "sysconf")("SC_PHYS_PAGES") * getattr(os, "sysconf")("SC_PAGE_SIZE"))  # noqa: B009
    for path in _CONTAINER_LIMITS:
        with suppress(ValueError, OSError):
            limits.append(int(Path(path).read_text("ascii")))
    return min(limit for limit in limits if limit > 0)


def check_room(size: float) -> None:
    """`size` is in bytes."""
    if size > (memory := _memory()):
        raise TooLarge(
            f"the result would take {size / 1e9:,.1f} GB, and there are {memory / 1e9:,.1f} GB of memory: ask for "
            "fewer sites, members or fields at a time, or for dtype=float32, or give Dask arrays"
        )
