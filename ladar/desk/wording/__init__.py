"""Every sentence, range, chance and unit that the page, a briefing or a CSV shows.

Speeds come as frames hold them, already in the view's unit.
"""

from ladar.desk.wording.cautions import (
    DRAFT,
    cautions,
    describe_map,
    inputs_used,
    no_case,
    opened_earlier,
    past_the_draft,
)
from ladar.desk.wording.figures import (
    category_name,
    change,
    count,
    in_unit,
    lds,
    measure,
    number,
    percent,
    span,
    status,
    wind,
)
from ladar.desk.wording.leads import LeadTable, lead_table
from ladar.desk.wording.sentences import (
    SAME_LANDFALL,
    landfall_time,
    meaning,
    plain_sentences,
    summarise,
    verdict,
)

__all__ = [
    "DRAFT",
    "SAME_LANDFALL",
    "LeadTable",
    "category_name",
    "cautions",
    "change",
    "count",
    "describe_map",
    "in_unit",
    "inputs_used",
    "landfall_time",
    "lds",
    "lead_table",
    "meaning",
    "measure",
    "no_case",
    "number",
    "opened_earlier",
    "past_the_draft",
    "percent",
    "plain_sentences",
    "span",
    "status",
    "summarise",
    "verdict",
    "wind",
]
