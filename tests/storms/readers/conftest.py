import io

import pytest

from ladar.storms.readers.limits import Budget
from ladar.storms.readers.recognition import read_source
from ladar.storms.readers.unpacking import ByteStream


@pytest.fixture(scope="session")
def read():
    """Read one file, given as text or bytes, under the name "f"."""

    def read(content):
        data = content.encode() if isinstance(content, str) else content
        (contents,) = read_source(ByteStream("f", io.BytesIO(data)), Budget())
        return contents

    return read
