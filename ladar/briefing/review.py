"""A season's review as a file. matplotlib is imported only for a PDF."""

import pandas as pd

from ladar.briefing.exporting import Export
from ladar.errors import LadarError
from ladar.forecast.table import to_csv
from ladar.verification.review.report import Review
lazy from ladar.briefing.review_pages import review_pdf

FORMATS = ("pdf", "csv")

_TABLES = ("storms", "total", "aids", "misses", "rapid_counts", "rapid_events", "landfalls")


def check_format(extension: str) -> str:
    """Refuse what cannot be exported. Returns the extension in lower case, without its dot."""
    if (extension := extension.lower().removeprefix(".")) not in FORMATS:
        raise LadarError(f"A review is saved as .pdf or .csv, not as {extension[:20]!r}.")
    return extension


def export_review(review: Review, extension: str) -> Export:
    """Its name carries its marks: "review_AL_2026_24h_provisional.pdf"."""
    if (extension := check_format(extension)) == "csv":
        content = _csv(review).encode()
    else:
        content = review_pdf(review)
    stem = "_".join(["review", review.basin, str(review.season), f"{review.lead}h", *review.marks])
    return Export(f"{stem}.{extension}", content)


def _csv(review: Review) -> str:
    """One table under another. Every row says which it is of, and carries the marks."""
    about = {"season": review.season, "basin": review.basin, "lead": review.lead}
    rows = pd.concat({name: getattr(review, name) for name in _TABLES}, names=["table", None])
    rows = rows.reset_index("table").assign(**about, marks=" ".join(review.marks))
    rows["rapid_chance"] = review.rapid_chance
    first = ["table", *about, "marks"]
    rows = rows[[*first, *rows.columns.drop(first)]]
    return to_csv(rows.fillna({"name": "", "coast": ""}))
