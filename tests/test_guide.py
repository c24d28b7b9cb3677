"""The guide's worked storm, against what the Desk says of it."""

import re

from ladar.desk.scene import set_stage
from ladar.desk.view import View
from ladar.storms.times import parse_stamp


def test_the_guide_quotes_michaels_headline(real_catalog, pytestconfig):
    guide = (pytestconfig.rootpath / "docs/guide.md").read_text(encoding="utf-8")
    (quoted,) = re.findall(r"^> (.+)", guide, re.M)
    view = View(storm="AL142018", time=parse_stamp("2018100900"), hide_outcome=True)
    assert set_stage(real_catalog, view).scene().frame.summary.startswith(quoted)
