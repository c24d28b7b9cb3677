"""Opens gzip, zip and mail, known by their content, as streams: nothing is unpacked to disk."""

import email
import gzip
import io
import lzma
import os
import re
import zipfile
import zlib
from collections.abc import Iterator
from compression import zstd
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import PurePosixPath
from typing import IO, Any, cast

from ladar.errors import FileError
from ladar.storms.readers.limits import MAX_NESTING, MAX_UPLOAD_UNPACKED_BYTES, MEGABYTE, Budget
from ladar.text import printable

_MIME = re.compile(rb"^(?:MIME-Version|Content-Transfer-Encoding):", re.I | re.M)
_LONGEST_HEADER = 1 << 15  # bytes
_PIECE = 4096  # bytes
_LARGEST_MAIL = 5 * MEGABYTE

# Beside their own errors, zipfile raises RuntimeError for a password or an unknown method, and
# ValueError or OverflowError when a damaged directory sends it to an impossible offset.
_DAMAGE = (
    OSError,
    RuntimeError,
    ValueError,
    OverflowError,
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    zstd.ZstdError,
)


@dataclass(frozen=True)
class ByteStream:
    """A stream of bytes.

    Attributes:
        name: Its name, for messages.
        stream: Its bytes.
        modified: When it was written, in seconds since 1970.
        declared: The size in bytes that its zip gives it, past which it is not unpacked, or 0.
    """

    name: str
    stream: IO[bytes]
    modified: float = 0.0
    declared: int = 0

    def read(self, size: int, *, line: int | None = None) -> bytes:
        """Read up to `size` bytes; `line` is how far the caller has got, for the message."""
        try:
            return self.stream.read(size)
        except EOFError:
            raise FileError(self.name, line, "its compressed data are cut off") from None
        except _DAMAGE as error:
            raise FileError(self.name, line, f"its data are damaged ({error})") from None


def unpack(source: ByteStream, budget: Budget, depth: int = 0) -> Iterator[ByteStream | FileError]:
    """Yield the plain files inside a source, or the source itself if it is not packed.

    Each must be read before the next is asked for. One that cannot be opened comes as its error,
    so that it does not cost the others.
    """
    try:
        magic = source.read(4)
        is_gzip, is_zip = magic[:2] == b"\x1f\x8b", magic in (b"PK\x03\x04", b"PK\x05\x06")
        is_mail = not (is_gzip or is_zip) and _is_mail(magic, source)
        source.stream.seek(0)
        if (is_gzip or is_zip or is_mail) and depth == MAX_NESTING:
            raise FileError(source.name, None, f"it is packed more than {MAX_NESTING} times over")
        if is_gzip:
            with gzip.GzipFile(fileobj=source.stream, mode="rb") as inner:
                plain = ByteStream(source.name, cast(IO[bytes], inner), source.modified)
                yield from unpack(plain, budget, depth + 1)
        elif is_zip:
            yield from _members(source, budget, depth)
        elif is_mail:
            yield from _parts(source, budget, depth)
        else:
            yield source
    except FileError as error:
        yield error


def _members(source: ByteStream, budget: Budget, depth: int) -> Iterator[ByteStream | FileError]:
    # zipfile seeks about, which inside another packed stream means unpacking it again each time.
    stream = _in_memory(source, budget) if depth else source.stream
    try:
        archive = zipfile.ZipFile(stream)
    except _DAMAGE:
        raise FileError(source.name, None, "this zip is damaged or cut off") from None
    with archive:
        if {"[Content_Types].xml", "META-INF/manifest.xml"} & set(archive.namelist()):
            raise FileError(source.name, None, "it is an office document; save it as CSV or text")
        members = [member for member in archive.infolist() if _is_visible(member.filename)]
        if not members:
            raise FileError(source.name, None, "this zip is empty")
        budget.spend(source.name, files=len(members))
        # The sizes that a zip declares may lie, but when they are honest they save the unpacking.
        Budget(budget.max_bytes).spend(source.name, size=sum(m.file_size for m in members))
        for member in members:
            name = f"{source.name}/{member.filename}"
            try:
                inner = archive.open(member)
            except (*_DAMAGE, EOFError):
                yield FileError(name, None, "it is damaged, or needs a password")
                continue
            with inner:
                # Asked for a block of bzip2 or LZMA, zipfile unpacks all that a packed one holds.
                is_bounded = member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
                stream = inner if is_bounded else io.BufferedReader(InPieces(inner, _PIECE))
                plain = ByteStream(name, stream, _written(member), member.file_size)
                yield from unpack(plain, budget, depth + 1)


class InPieces(io.RawIOBase):
    """A stream that is never asked for more than `size` bytes at once."""

    def __init__(self, stream: IO[bytes], size: int) -> None:
        self._stream, self._size = stream, size

    def readinto(self, buffer: Any) -> int:
        piece = self._stream.read(min(len(buffer), self._size))
        buffer[: len(piece)] = piece
        return len(piece)

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        return self._stream.seek(offset, whence)

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True


def _is_mail(magic: bytes, source: ByteStream) -> bool:
    """Tell a mail whose text may be encoded. One in plain text needs no opening."""
    start = magic + source.read(_LONGEST_HEADER) if re.match(rb"[A-Za-z][\w-]", magic) else b""
    header = re.split(rb"\n\r?\n", start, maxsplit=1)[0]
    return bool(re.match(rb"From |[\w-]+:", header) and _MIME.search(header))


def _parts(source: ByteStream, budget: Budget, depth: int) -> Iterator[ByteStream | FileError]:
    content = source.read(_LARGEST_MAIL + 1)
    if len(content) > _LARGEST_MAIL:
        limit = f"{_LARGEST_MAIL // MEGABYTE} MB"
        raise FileError(source.name, None, f"this mail is over {limit}; save what it holds")
    try:
        parts = list(email.message_from_bytes(content).walk())
    except _DAMAGE:
        raise FileError(source.name, None, "this mail is damaged") from None
    budget.spend(source.name, files=len(parts))
    for part in parts:
        if isinstance(body := part.get_payload(decode=True), bytes) and body.strip():
            name = "/".join(filter(None, (source.name, printable(part.get_filename(""), "?"))))
            yield from unpack(
                ByteStream(name, io.BytesIO(body), source.modified), budget, depth + 1
            )


def _in_memory(source: ByteStream, budget: Budget) -> IO[bytes]:
    copy, room = io.BytesIO(), Budget(MAX_UPLOAD_UNPACKED_BYTES)
    while block := source.read(MEGABYTE):
        budget.spend(source.name, size=len(block))
        room.spend(source.name, size=len(block))
        copy.write(block)
    return copy


def _is_visible(name: str) -> bool:
    parts = PurePosixPath(name).parts
    hidden = any(part == "__MACOSX" or (part.startswith(".") and part != "..") for part in parts)
    return bool(parts) and not hidden and not name.endswith("/")


def _written(member: zipfile.ZipInfo) -> float:
    try:
        return datetime(*member.date_time, tzinfo=UTC).timestamp()
    except ValueError:
        return 0.0
