"""Finds the data, and reads a folder or an upload into a record."""

import io
import os
from collections.abc import Mapping
from pathlib import Path

from ladar.cache import cached, cached_each
from ladar.errors import LadarError
from ladar.resources import archive_folder, shipped
from ladar.storms.folders import DataFile, has_files, list_files, stamp_of
from ladar.storms.joining.additions import PLACE
from ladar.storms.joining.assembly import assemble
from ladar.storms.readers import limits
from ladar.storms.readers.contents import Contents
from ladar.storms.readers.disk import read_files
from ladar.storms.readers.limits import Budget
from ladar.storms.readers.recognition import read_source
from ladar.storms.readers.unpacking import ByteStream
from ladar.storms.record import Record
from ladar.text import printable


def find_data(folder: Path | None) -> Path:
    """Choose the data: `folder`, else LADAR_DATA, else the downloads, else the simulated season."""
    if folder is not None:
        return folder
    if named := os.environ.get("LADAR_DATA"):
        return Path(named).expanduser()
    downloads = archive_folder()
    if has_files(downloads):
        return downloads
    return shipped("data") / "simulated"


def load_record(folder: Path, *more: Path) -> Record:
    """Read every file in a folder and its subfolders. What has not changed is not parsed again.

    The files of `more` folders are read with them. A damaged or unrelated file becomes one of the
    record's notes. Raises `LadarError` if a folder is missing, or if a kind of file is lacking
    without which there can be no case.
    """
    files = [file for each in (folder, *more) for file in list_files(each)]

    def read_all() -> tuple[Record, bool]:
        contents = _contents(files)
        place = f"The folder {folder}" if folder.is_dir() else str(folder)
        return assemble(contents, place), _is_settled(contents)

    return cached(("record", str(folder), stamp_of(files)), read_all, lambda made: made[1])[0]


def folder_contents(*folders: Path) -> list[Contents]:
    """Give what each file of some folders holds, before any are joined."""
    return _contents([file for folder in folders for file in list_files(folder)])


def read_uploads(files: Mapping[str, bytes]) -> Record:
    """Read files, given by name, into a record of their own. Nothing is written or cached."""
    return assemble([part for parts in upload_contents(files).values() for part in parts], PLACE)


def upload_contents(files: Mapping[str, bytes]) -> dict[str, list[Contents]]:
    """Give what each file of an upload holds, or each file in it if it is a zip."""
    if sum(map(len, files.values())) > limits.MAX_UPLOAD_BYTES:
        megabytes = limits.MAX_UPLOAD_BYTES // limits.MEGABYTE
        raise LadarError(
            f"The upload is over the limit of {megabytes} MB; put large files in the data folder."
        )
    budget = Budget(limits.MAX_UPLOAD_UNPACKED_BYTES, limits.MAX_UPLOAD_LINES)
    budget.spend(PLACE, files=len(files))
    return {
        name: read_source(ByteStream(printable(name, "?"), io.BytesIO(files[name])), budget)
        for name in sorted(files)
    }


def _contents(files: list[DataFile]) -> list[Contents]:
    keys = [("file", *file.stamp) for file in files]
    stored = cached_each(keys, lambda new: read_files([files[at] for at in new]), _is_settled)
    return [found for each in stored for found in each]


def _is_settled(contents: list[Contents]) -> bool:
    """Tell whether the files' content alone decided the result, so that it may be cached."""
    return not any(found.unread for found in contents)
