"""Limits on input, well above real files, so that a wrong or hostile one is refused quickly."""

from dataclasses import dataclass

from ladar.errors import FileError

MEGABYTE = 1_000_000

MAX_UPLOAD_BYTES = 50 * MEGABYTE
"""All the files of one upload, as sent. A storm's files, a-deck included, take 4 to 20 MB."""

MAX_UPLOAD_UNPACKED_BYTES = 200 * MEGABYTE
"""All the files of one upload, unpacked."""

MAX_UNPACKED_BYTES = 2000 * MEGABYTE
"""All that one file on disk unpacks to, such as a zip of both basins' archives."""

MAX_LINE_LENGTH = 10_000
"""Characters. The error file's rows, the longest, have about 500."""

MAX_LINES = 12_000_000
"""Lines in all that one file on disk unpacks to."""

MAX_UPLOAD_LINES = 1_500_000
"""Lines in all the files of one upload."""

MAX_ROWS = 500_000
"""Rows kept from one file. The whole of HURDAT2 has about 55,000 for the Atlantic."""

MAX_SKIPPED_ROWS = 10_000
"""Past this many bad rows, or lines that are not data, a file is refused without reading on."""

MAX_FILES = 10_000
"""Files in a folder, a zip or an upload."""

MAX_NESTING = 3
"""Layers of zip and gzip around a file."""


@dataclass(frozen=True)
class Size:
    """The most that a plain file of one format may hold."""

    megabytes: int
    lines: int


LARGEST_LSDIAG = Size(1000, 7_000_000)
"""The East Pacific's has about 580 MB and 3,500,000 lines, and gains 2 or 3% a year."""

LARGEST_ERROR_FILE = Size(50, 300_000)
"""Each basin's has about 5 MB and 15,000 lines."""

LARGEST_HURDAT = Size(60, 500_000)
"""The Atlantic's has about 7 MB and 57,000 lines."""

LARGEST_DECK = Size(300, 3_000_000)
"""A long storm's a-deck has about 20 MB and 200,000 lines. A season's may be joined in one file."""

LARGEST_PRODUCTS = Size(50, 1_000_000)
"""A bulletin has 10 kB and an advisory 2 kB. Several seasons' may be joined in one file."""


@dataclass
class Budget:
    """What a file on disk, or a whole upload, may unpack to, and how much of that is spent."""

    max_bytes: int = MAX_UNPACKED_BYTES
    max_lines: int = MAX_LINES
    bytes: int = 0
    lines: int = 0
    files: int = 0

    def spend(self, name: str, *, size: int = 0, lines: int = 0, files: int = 0) -> None:
        """Count what was just unpacked from `name`, and refuse it if that passes a limit."""
        self.bytes += size
        self.lines += lines
        self.files += files
        for spent, limit, words in (
            (self.bytes, self.max_bytes, f"{self.max_bytes // MEGABYTE:,} MB"),
            (self.lines, self.max_lines, f"{self.max_lines:,} lines"),
            (self.files, MAX_FILES, f"{MAX_FILES:,} files"),
        ):
            if spent > limit:
                raise LimitError(name, None, f"it unpacks to more than the limit of {words}")


class LimitError(FileError):
    """The budget is spent, so nothing more of the same file or upload can be read."""
