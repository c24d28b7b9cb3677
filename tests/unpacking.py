"""What the page makes of a packed answer, for tests that have no browser."""

from base64 import b64decode

import numpy as np


def unpack(packed):
    """Dictionaries, lists and arrays. A dataclass becomes a dictionary with its `kind`."""
    floats, made = np.frombuffer(b64decode(packed["numbers"]), "<f4"), []

    def resolve(value):
        return made[value[0]] if isinstance(value, list) else value

    for number, *values in packed["things"]:
        (kind, *fields), values = packed["kinds"][number], list(map(resolve, values))
        if kind == "nan":
            made.append(np.nan)
        elif kind == "list":
            made.append(values)
        elif kind == "numbers":
            made.append(floats[slice(*values)])
        elif kind == "coded":
            made.append([values[0][int(code)] for code in values[1]])
        elif kind == "Ground":
            key, sent = values[0], packed.get("grounds", {}).get(values[0])
            made.append({"kind": kind, "key": key, "marks": sent and unpack(sent)})
        else:
            named = {} if kind == "dict" else {"kind": kind}
            made.append(named | dict(zip(fields, values, strict=True)))
    return resolve(packed["root"])
