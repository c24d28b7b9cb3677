"""What a reader must be warned of, and the small print."""

import pandas as pd

from ladar.desk.frames import Answer, Frame, Range, StormFrames
from ladar.forecast.draft import DRAFT
from ladar.forecast.storm_maps.storm_map import StormMap
from ladar.storms.times import Clock, spoken

UNDERSTATED = "storms have passed the top of the range more often than it says"

_HAD = {
    "guidance and SHIPS": "LADaR had model guidance and SHIPS.",
    "SHIPS": "LADaR had SHIPS, and no model guidance.",
    "guidance": "LADaR had model guidance, and no SHIPS.",
    "advisories": "LADaR had advisories alone.",
}
_WITHOUT = {
    "guidance and SHIPS": "",
    "SHIPS": ", without guidance,",
    "guidance": ", without SHIPS,",
    "advisories": ", from advisories alone,",
}
DOUBTS = {
    "noise": "LADaR's gain over the usual errors is within noise",
    "loss": "LADaR did worse than the usual errors when tested",
}


def cautions(
    storm: StormFrames, index: int, *, replay: bool = False, now: pd.Timestamp | None = None
) -> list[str]:
    """The warnings that go with a frame's summary, gravest first.

    In a `replay`, a live storm's age goes unsaid.
    """
    said = [_draft(storm.frames[index], spoken)] if replay else standing(storm, index, now=now)
    if answer := storm.frames[index].forecast:
        if answer.range.understates:
            said.append(f"At {answer.range.lead} h {UNDERSTATED}.")
        said.append(answer.note)
    return [sentence for sentence in said if sentence]


def standing(
    storm: StormFrames, index: int, *, now: pd.Timestamp | None = None, when: Clock = spoken
) -> list[str]:
    """Why a frame is not NHC's latest word. `now` (UTC) is the clock's time unless given."""
    said = [_draft(storm.frames[index], when)]
    if storm.storm.role == "live":
        said += _overtaken(storm, index, now or pd.Timestamp.now("UTC").tz_localize(None), when)
        said.append(storm.outage)
    return [sentence for sentence in said if sentence]


def is_replay(storm: StormFrames, index: int, *, hidden: bool) -> bool:
    """Whether a live storm is shown as it was: before its newest case, or its outcome hidden."""
    is_earlier = any(each.forecast for each in storm.frames[index + 1 :])
    return storm.storm.role == "live" and (hidden or is_earlier)


def inputs_lacking(answer: Answer) -> str:
    """`inputs_used`, unless the correction had all that it takes and has been verified."""
    is_usual = answer.range.had == "guidance and SHIPS" and answer.range.gain != "unmeasured"
    return "" if is_usual else inputs_used(answer)


def inputs_used(answer: Answer) -> str:
    """What the map had, and how far its gain has been verified."""
    if answer.range.gain == "unmeasured":
        return f"{_HAD[answer.range.had]} Its gain has not been verified for such a case."
    return _HAD[answer.range.had]


def doubted_gain(winds: Range) -> str:
    """A sentence where the verification does not show that the map helps, else ""."""
    if winds.gain not in DOUBTS:
        return ""
    return f"At {winds.lead} h{_WITHOUT[winds.had]} {DOUBTS[winds.gain]}."


def opened_earlier(shown: Frame, latest: Frame) -> str:
    """Why a live storm does not open on its latest time."""
    why = f"has no case. {latest.gap}"
    if latest.official is None and latest.starts:
        why = "has no advisory yet: step on to it to draft its forecast."
    return (
        f"Opened on {spoken(shown.time)}, which is not the latest time in the files. "
        f"{spoken(latest.time)} {why}"
    )


def describe_map(storm_map: StormMap, sigma_from: str) -> str:
    """Which map drew a figure, and where the base model's σ came from."""
    first, last = storm_map.seasons
    origin = sigma_from.replace("errors", "from errors").replace("-", "–")
    origin = origin.replace("in the map", "with it")
    sigma = f"; σ {origin}" if origin else ""
    return (
        f"Correction {storm_map.version} ({storm_map.recipe} recipe, {storm_map.inputs} inputs, "
        f"{'simulated ' if storm_map.simulated else ''}{first}–{last}{sigma})"
    )


def _draft(frame: Frame, when: Clock) -> str:
    if frame.draft is None:
        return ""
    last = frame.previous
    if frame.official and frame.official.has_track and last and last.time < frame.time:
        return f"{DRAFT} The official track of {when(last.time)} stands in."
    return DRAFT


def _overtaken(storm: StormFrames, index: int, now: pd.Timestamp, when: Clock) -> list[str]:
    """Why a live storm's newest case may not be the latest word."""
    frame, later = storm.frames[index], storm.frames[index + 1 :]
    if any(each.forecast for each in later):
        return []
    said = []
    if later and frame.forecast:
        said.append(f"A later time, {when(later[-1].time)}, has no case. {later[-1].gap}")
    if frame.official and not frame.draft and frame.official.is_stale(now):
        issued = when(frame.official.issued)
        said.append(f"Stale: this advisory is of {issued}, over seven hours ago.")
    return said
