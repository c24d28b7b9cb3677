"""Every sentence, range, chance and unit that the page, a briefing or a CSV shows.

Speeds come as frames hold them, already in the view's unit.
"""

from ladar.desk.wording.cautions import (
    cautions,
    describe_map,
    inputs_lacking,
    inputs_used,
    is_replay,
    opened_earlier,
)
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
from ladar.desk.wording.landfall import PASSING, came, landfall_clauses, limits, window
from ladar.desk.wording.leads import LeadTable, lead_doubts, lead_table
from ladar.desk.wording.sentences import (
    meaning,
    plain_sentences,
    reading_words,
    summarise,
    verdict,
)
from ladar.desk.wording.what_if import describe_changes, describe_scenario

__all__ = [
    "PASSING",
    "LeadTable",
    "came",
    "category_name",
    "cautions",
    "change",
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
    "plain_sentences",
    "reading_words",
    "span",
    "status",
    "summarise",
    "verdict",
    "wind",
    "window",
]
