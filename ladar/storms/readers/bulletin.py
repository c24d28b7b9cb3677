"""Reads operational SHIPS bulletins: the first table, and the RI probabilities."""

import math
import re
from datetime import datetime

from ladar.storms.identity import ID_PATTERN, INVEST_NUMBERS
from ladar.storms.leads import LEADS
from ladar.storms.predictors import PREDICTORS
from ladar.storms.readers.contents import Contents, Kind
from ladar.storms.readers.fields import full_id, full_year, moment, number, wrap
from ladar.storms.readers.products import Product, split_products
from ladar.storms.readers.row_log import BadRowError, RowLog
from ladar.storms.readers.text import Text

SIGNATURE = re.compile(
    r"\*\s+(?P<name>[^*\n]{0,40}?)\s{0,20}\b(?P<storm>[A-Z]{2}\d{4}(?:\d\d)?)"
    r"\s+(\d\d?)/(\d\d?)/(\d{4}|\d\d)\s+(\d\d?)\s+UTC\s+\*(?!\*)",
    re.ASCII,
)

GUIDANCE_MODELS = ("SHIPS-RII", "DTOPS")

_FIX = {"WIND": "wind", "LAT": "lat", "LON": "lon"}
_ROWS = {p.row: _FIX.get(code, code) for code, p in PREDICTORS.items() if p.row}
# Every whole bulletin has these. The row of any other predictor may come and go.
_USUAL = {"wind", "SHDC", "RSST", "T200", "RHMD", "Z850", "D200", "DTL", "lat", "lon"}
_AID_ROWS = {"V (KT) LAND": "DSHP", "V (KT) LGEM": "LGEM"}
_MISSING = re.compile(r"N/A|LOST|DIS|X+\.X|\*+")
_AFTER_TABLE = re.compile(r"FORECAST TRACK FROM|INDIVIDUAL CONTRIBUTIONS|TIME ?\(HR\)")
_NO_PROBABILITY = 999
_MID_ERA = 2000  # ids with a year of two digits are from about then

_Table = dict[str, dict[int, float]]
"""The rows of a bulletin's first table, by column or aid, and then by hour."""


def read(text: Text) -> Contents:
    """Read a file into tables of hour 0 (with chance_*, in %), later hours, and DSHP and LGEM."""
    log = RowLog(text.name)
    for product in split_products(text, log, title=SIGNATURE, once="V (KT) NO LAND"):
        line, title = product.lines[0]
        with log.row(line):
            head = SIGNATURE.search(title)
            assert head is not None
            storm = full_id(head["storm"], _MID_ERA)
            if not re.fullmatch(ID_PATTERN, storm):
                raise BadRowError(f"{storm} is not an Atlantic or East Pacific storm")
            if int(storm[2:4]) in INVEST_NUMBERS:
                log.note(line, f"{storm} is an invest, with no official forecast")
                continue
            month, day, year, hour = head.group(3, 4, 5, 6)
            time = moment(full_year(year[-2:], storm), month, day, hour)
            if table := _first_table(product, log):
                now = _at(table, 0) | _probabilities(product, log)
                log.add(Kind.BULLETIN, line, storm, time, {"name": head["name"], **now})
                _add_forecasts(table, log, line, storm, time)
    return log.close()


def _add_forecasts(table: _Table, log: RowLog, line: int, storm: str, time: datetime) -> None:
    for hour in sorted({hour for row in table.values() for hour in row if hour > 0}):
        values = {name: value for name, value in _at(table, hour).items() if name != "wind"}
        if not all(map(math.isnan, values.values())):
            log.add(Kind.OUTLOOK, line, storm, time, {"lead": hour, **values})
    for model in _AID_ROWS.values():
        row = table.get(model, {})
        if winds := {f"aid_{lead}": row[lead] for lead in LEADS if row.get(lead, 0) > 0}:
            log.add(Kind.AIDS, line, storm, time, {"model": model, **winds})


def _at(table: _Table, hour: int) -> dict[str, float]:
    values = {name: table.get(name, {}).get(hour, math.nan) for name in _ROWS.values()}
    return values | {"lon": wrap(-values["lon"])}


def _first_table(product: Product, log: RowLog) -> _Table:
    """Read the first table; the same row names recur further down with other meanings."""
    lines = iter(product.lines)
    for _, line in lines:
        if header := re.match(r"TIME ?\(HR\) (.*)", line):
            hours = header[1].split()
            break
    else:
        log.cut_off(product.lines[-1][0], "before the bulletin's table")
        return {}
    if "0" not in hours:
        raise BadRowError("the bulletin's table has no hour 0")
    table: _Table = {}
    for line_number, line in lines:
        if _AFTER_TABLE.match(line):
            break
        is_cut = product.ends_mid_line and line_number == product.lines[-1][0]
        for label, name in (_ROWS | _AID_ROWS).items():
            if line.startswith(label) and not is_cut:
                table[name], fault = _row(line.removeprefix(label), hours)
                if fault:
                    log.note(line_number, f"{label} {fault}")
    else:
        if not table.keys() >= _USUAL:
            log.cut_off(product.lines[-1][0], "inside the bulletin's table")
            return {}
    if absent := [label for label, name in _ROWS.items() if name in _USUAL - table.keys()]:
        log.note(product.lines[0][0], f"the bulletin has no row for {', '.join(absent)}")
    if all(map(math.isnan, _at(table, 0).values())):
        raise BadRowError("the bulletin has no values at hour 0")
    return table


def _row(row: str, hours: list[str]) -> tuple[dict[int, float], str]:
    """Give a row's values by hour, and what was wrong with it."""
    # Wide negative numbers can touch their neighbours.
    fields = row.replace("-", " -").split()
    if len(fields) != len(hours):
        return {}, f"was left out: it has {len(fields)} values for {len(hours)} hours"
    values, fault = {}, ""
    for hour, field in zip(hours, fields, strict=True):
        if re.fullmatch("[0-9]{1,3}", hour) and not _MISSING.fullmatch(field):
            try:
                values[int(hour)] = number(field)
            except BadRowError as cause:
                fault = fault or f"was left out at {hour} h: {cause}"
    return values, fault


def _probabilities(product: Product, log: RowLog) -> dict[str, float]:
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
                log.note(line_number, f"{model} was left out: {fault}")
    # The matrix is followed by the annular index. Bulletins older than the matrix have that too.
    has_ended = product.find(r"ANNULAR|SDCON:") is not None
    if not (has_ended or any(name.startswith("chance_DTOPS") for name in chances)):
        log.note(product.lines[-1][0], "the bulletin stops before its end: is it cut off?")
    return chances
