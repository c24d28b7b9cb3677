"""Every sentence, range, chance and unit that the page, a briefing or a CSV shows.

Speeds come as frames hold them, already in the view's unit.
"""

from ladar.desk.wording.bullets import Brief, plainly
from ladar.desk.wording.cautions import (
    cautions,
    describe_map,
    inputs_lacking,
    inputs_used,
    is_replay,
    opened_earlier,
)
from ladar.desk.wording.changes import what_changed
from ladar.desk.wording.figures import (
    category_name,
    change,
    count,
    in_unit,
    lds,
    measure,
    note_words,
    number,
    percent,
    span,
    status,
    wind,
)
from ladar.desk.wording.landfall import PASSING, came, landfall_clauses, limits, window, within
from ladar.desk.wording.leads import LeadTable, lead_doubts, lead_table
from ladar.desk.wording.local_time import clock_hour
from ladar.desk.wording.sentences import (
    meaning,
    reading_words,
    summarise,
    verdict,
)
from ladar.desk.wording.what_if import describe_changes, describe_scenario

__all__ = [
    "PASSING",
    "Brief",
    "LeadTable",
    "came",
    "category_name",
    "cautions",
    "change",
    "clock_hour",
    "count",
    "describe_changes",
    "describe_map",
    "describe_scenario",
    "in_unit",
    "inputs_lacking",
    "inputs_used",
    "is_replay",
    "landfall_clauses",
    "lds",
    "lead_doubts",
    "lead_table",
    "limits",
    "meaning",
    "measure",
    "note_words",
    "number",
    "opened_earlier",
    "percent",
    "plainly",
    "reading_words",
    "span",
    "status",
    "summarise",
    "verdict",
    "what_changed",
    "wind",
    "window",
    "within",
]
