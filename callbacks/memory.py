"""Giving the memory of a large request back to the system."""

import ctypes
import platform

LARGE = 2_000_000  # bytes

_TRIM_THRESHOLD, _MMAP_THRESHOLD = -1, -3  # see mallopt(3)


def release_large_blocks() -> None:
    """Left alone, glibc lets each thread keep up to 64 MB once it has read one large upload."""
    if platform.libc_ver()[0] == "glibc":
        libc = ctypes.CDLL(None)
        libc.mallopt(_MMAP_THRESHOLD, LARGE)
        libc.mallopt(_TRIM_THRESHOLD, 2 * LARGE)
