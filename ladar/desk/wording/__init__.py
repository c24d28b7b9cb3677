"""Every sentence, range, chance and unit that the page, a briefing or a CSV shows.

Speeds come as frames hold them, already in the view's unit.
"""

from ladar.desk.wording.cautions import cautions, describe_map, inputs_used
from ladar.desk.wording.figures import (
    category_name,
    change,
    measure,
    number,
    percent,
    span,
    status,
    wind,
)
from ladar.desk.wording.leads import LeadTable, lead_table
from ladar.desk.wording.sentences import meaning, plain_sentences, summarise, verdict

__all__ = [
    "LeadTable",
    "category_name",
    "cautions",
    "change",
    "describe_map",
    "inputs_used",
    "lead_table",
    "meaning",
    "measure",
    "number",
    "percent",
    "plain_sentences",
    "span",
    "status",
    "summarise",
    "verdict",
    "wind",
]
