"""Reads operational SHIPS bulletins: hour 0 of the first table, and the RI probabilities."""

import math
import re

from ladar.storms.identity import ID_PATTERN, INVEST_NUMBERS
from ladar.storms.readers.contents import Contents, Kind
from ladar.storms.readers.fields import full_year, moment, number, wrap
from ladar.storms.readers.ledger import BadRowError, Ledger
from ladar.storms.readers.products import Product, split_products
from ladar.storms.readers.text import Text

SIGNATURE = re.compile(
    r"\*\s+(?P<name>[^*\n]{0,40}?)\s{0,20}\b(?P<storm>[A-Z]{2}\d{6})"
    r"\s+(\d\d?)/(\d\d?)/(\d{4}|\d\d)\s+(\d\d?)\s+UTC\s+\*(?!\*)",
    re.ASCII,
)

GUIDANCE_MODELS = ("SHIPS-RII", "DTOPS")

# POT. INT. is left out: it is SHIPS's empirical formula, and not the archive's VMPI.
_ROWS = {
    "V (KT) NO LAND": "wind",
    "SHEAR (KT)": "SHDC",
    "700-500 MB RH": "RHMD",
    "SST (C)": "RSST",
    "200 MB T (C)": "T200",
    "850 MB ENV VOR": "Z850",
    "200 MB DIV": "D200",
    "LAND (KM)": "DTL",
    "LAT (DEG N)": "lat",
    "LONG(DEG W)": "lon",
}
_MISSING = re.compile(r"N/A|LOST|DIS|X+\.X|\*+")
_AFTER_TABLE = re.compile(r"FORECAST TRACK FROM|INDIVIDUAL CONTRIBUTIONS|TIME ?\(HR\)")
_NO_PROBABILITY = 999


def read(text: Text) -> Contents:
    """Read a file into a table with name, wind, lat, lon, predictors and chance_* (%)."""
    ledger = Ledger(text.name)
    for product in split_products(text, ledger, title=SIGNATURE, once="V (KT) NO LAND"):
        line, title = product.lines[0]
        with ledger.row(line):
            head = SIGNATURE.search(title)
            assert head is not None
            storm = head["storm"]
            if not re.fullmatch(ID_PATTERN, storm):
                raise BadRowError(f"{storm} is not an Atlantic or East Pacific storm")
            if int(storm[2:4]) in INVEST_NUMBERS:
                ledger.note(line, f"{storm} is an invest, with no official forecast")
                continue
            month, day, year, hour = head.group(3, 4, 5, 6)
            time = moment(full_year(year[-2:], storm), month, day, hour)
            if values := _hour_zero(product, ledger):
                values |= _probabilities(product, ledger)
                ledger.add(Kind.BULLETIN, line, storm, time, {"name": head["name"], **values})
    return ledger.close()


def _hour_zero(product: Product, ledger: Ledger) -> dict[str, float]:
    """Read the first table; the same row names recur further down with other meanings."""
    lines = iter(product.lines)
    for _, line in lines:
        if header := re.match(r"TIME ?\(HR\) (.*)", line):
            hours = header[1].split()
            break
    else:
        ledger.cut_off(product.lines[-1][0], "before the bulletin's table")
        return {}
    if "0" not in hours:
        raise BadRowError("the bulletin's table has no hour 0")
    values: dict[str, float] = {}
    found = set()
    for line_number, line in lines:
        if _AFTER_TABLE.match(line):
            break
        is_cut = product.ends_mid_line and line_number == product.lines[-1][0]
        for label, column in _ROWS.items():
            if line.startswith(label) and not is_cut:
                found.add(label)
                try:
                    values[column] = _field(line.removeprefix(label), hours)
                except BadRowError as fault:
                    ledger.note(line_number, f"{label} was left out: {fault}")
    else:
        if len(found) < len(_ROWS):
            ledger.cut_off(product.lines[-1][0], "inside the bulletin's table")
            return {}
    if absent := [label for label in _ROWS if label not in found]:
        ledger.note(product.lines[0][0], f"the bulletin has no row for {', '.join(absent)}")
    if all(map(math.isnan, values.values())):
        raise BadRowError("the bulletin has no values at hour 0")
    return values | {"lon": wrap(-values.get("lon", math.nan))}


def _field(row: str, hours: list[str]) -> float:
    # Wide negative numbers can touch their neighbours.
    fields = row.replace("-", " -").split()
    if len(fields) != len(hours):
        raise BadRowError(f"it has {len(fields)} values for {len(hours)} hours")
    field = fields[hours.index("0")]
    return math.nan if _MISSING.fullmatch(field) else number(field)


def _probabilities(product: Product, ledger: Ledger) -> dict[str, float]:
    """Read the matrix of RI probabilities, as chance_<model>_<gain>_<hours>."""
    chances: dict[str, float] = {}
    thresholds: list[tuple[str, str]] = []
    for line_number, line in product.lines:
        model, _, row = line.partition(":")
        if line.startswith("RI (KT / H)"):
            thresholds = re.findall(r"\b([0-9]{2,3})/([0-9]{2,3})\b", line)
        elif model in GUIDANCE_MODELS and thresholds:
            fields = row.replace("%", " ").split()
            try:
                if len(fields) != len(thresholds) or line[-1].isdigit():
                    raise BadRowError(f"the row does not have its {len(thresholds)} percentages")
                chances |= {
                    f"chance_{model}_{gain}_{hours}": number(field, _NO_PROBABILITY)
                    for (gain, hours), field in zip(thresholds, fields, strict=True)
                    if not _MISSING.fullmatch(field)
                }
            except BadRowError as fault:
                ledger.note(line_number, f"{model} was left out: {fault}")
    # The matrix is followed by the annular index. Bulletins older than the matrix have that too.
    if not product.find(r"ANNULAR|SDCON:|DTOPS:.*%$"):
        ledger.note(product.lines[-1][0], "the bulletin stops before its end: is it cut off?")
    return chances
