"""A forecast in words. A reader may act on the first sentence alone.

So that one has the valid time, the official wind and a range, and before them any landfall and any
higher peak on the way.
"""

from dataclasses import dataclass

import pandas as pd

from ladar.desk.frames import Answer, Frame, Range, StormFrames
from ladar.desk.wording.cautions import doubted_gain
from ladar.desk.wording.figures import category_name, percent, span, wind
from ladar.maps.readings import NO_FAULT
from ladar.storms.odds import category, rapid_intensification
from ladar.storms.times import spoken
from ladar.storms.units import Unit

TWO_TO_ONE = 2 / 3
WORTH_NAMING = 0.1  # a chance
WORTH_COMPARING = 0.03  # a change in one

_LEANS = {"too strong": "leans strong", "too weak": "leans weak"}
_SPREADS = {"too wide": "less", "too narrow": "more"}


def summarise(frame: Frame, answer: Answer, outcome: str, unit: Unit) -> str:
    """The forecast, and then its odds, for a forecaster."""
    story = _Story(frame, answer, outcome, unit)
    sentences = (story.forecast(plain=False), story.odds(), doubted_gain(answer.range))
    return " ".join(filter(None, sentences))


def plain_sentences(storm: StormFrames, index: int) -> tuple[str, ...]:
    """The same in two sentences for anybody. Without a case there is one, which says why."""
    frame = storm.frames[index]
    if frame.forecast is None:
        return (frame.gap,)
    story = _Story(frame, frame.forecast, storm.outcome, storm.unit)
    return story.forecast(plain=True), story.plain_odds()


def verdict(answer: Answer) -> str:
    """The reading in a few words. Short of two to one, the official forecast only leans."""
    if answer.reading == NO_FAULT:
        return "no fault beyond noise"
    faults = answer.reading.split(" and ")
    return " and ".join(f if f == _call(answer) else _LEANS.get(f, f) for f in faults)


def meaning(answer: Answer) -> str:
    """What goes with `verdict`: the chances either way, and what the spread did."""
    if not answer.judged:
        return "The map cannot judge this case."
    said = [f"{_either_way(answer, 'storm').capitalize()}."]
    if answer.reading == NO_FAULT:
        said.append("The band holds the diagonal.")
    faults = answer.reading.split(" and ")
    said += [f"Errors vary {_SPREADS[f]} than usual." for f in faults if f in _SPREADS]
    return " ".join(said)


def _call(answer: Answer) -> str:
    """The fault that the odds bear out, if the reading names it too."""
    chances = {"too strong": answer.weaker, "too weak": answer.stronger}
    return next((f for f, p in chances.items() if p >= TWO_TO_ONE and f in answer.reading), "")


def _either_way(answer: Answer, thing: str) -> str:
    less, more = ("lower", "higher") if thing == "peak" else ("weaker", "stronger")
    return (
        f"chance of a {less} {thing} {percent(answer.weaker)}, "
        f"of a {more} one {percent(answer.stronger)}"
    )


def _capital(text: str) -> str:
    return text[0].upper() + text[1:]


@dataclass(frozen=True)
class _Story:
    """One answer with the frame around it."""

    frame: Frame
    answer: Answer
    outcome: str
    unit: Unit

    def forecast(self, *, plain: bool) -> str:
        winds, unit = self.answer.range, self.unit
        source = "the draft" if self.frame.draft else "the official forecast"
        official, likely = wind(winds.official, unit), span(winds.q05, winds.q95, unit)
        likely = f"with 9 chances in 10 of {likely}" if plain else f"with a 90% range of {likely}"
        if self.outcome == "peak":
            main = f"by {spoken(winds.valid)} {source} implies a peak of {official}, {likely}"
        else:
            main = f"for {spoken(winds.valid)} {source} is {official}, {likely}"
        first = ", and ".join(filter(None, (self._land_first(), self._peak_first())))
        return _capital("; ".join(filter(None, (first, main, self._land_later())))) + "."

    def odds(self) -> str:
        answer = self.answer
        if not answer.judged:
            return "The map cannot judge this case, so treat the range with care."
        either = _either_way(answer, "peak" if self.outcome == "peak" else "storm")
        if self._peak:
            either = either.replace("storm", "storm then", 1)
        # A fault of a wind over land, or one that the verification doubts, is not worth acting on.
        is_sound = self.outcome == "wind" and not (self._meets_land or doubted_gain(answer.range))
        if is_sound and (call := _call(answer)):
            source = "The draft" if self.frame.draft else "The official forecast"
            either = f"{source} is probably {call}: {either}"
        events = [f"{name} {percent(chance)}" for name, chance in self._strongest()]
        return _capital("; ".join([either, *events, *self._rapid()])) + "."

    def plain_odds(self) -> str:
        answer = self.answer
        if not answer.judged:
            said = "This storm is unlike those that the range is based on, so treat it with care"
        else:
            thing = "a higher peak" if self.outcome == "peak" else "a stronger storm than forecast"
            chances = self._strongest() or [(thing, answer.stronger)]
            said = f"The chance of {chances[0][0]} is {percent(chances[0][1])}"
            if rapid := self._rapid(plain=True):
                said += f", and of {rapid[0]}"
        if self._meets_land:
            said += "; weaker winds over land do not mean that the danger has passed"
        return f"{said}."

    @property
    def _meets_land(self) -> bool:
        spans = self.frame.official.over_land if self.frame.official else ()
        return any(start <= self.answer.range.lead for start, _ in spans)

    @property
    def _peak(self) -> Range | None:
        """The peak until the valid time, where the wind then would understate the danger."""
        winds = self.answer.range
        peak = next((each for each in self.frame.peaks if each.lead == winds.lead), None)
        if peak is None or self.outcome == "peak":
            return None
        is_higher = self._category(peak.q50) > self._category(min(winds.official, winds.q50))
        return peak if is_higher or (self._meets_land and peak.official > winds.official) else None

    @property
    def _fades(self) -> bool:
        """Whether the official wind at the lead is of a lower category than one before it."""
        return self._category(self._highest) > self._category(self.answer.range.official)

    @property
    def _highest(self) -> float:
        earlier = (each.official for each in self.frame.fan if each.lead <= self.answer.range.lead)
        return max([self.answer.current, *earlier])

    def _category(self, value: float) -> int:
        return int(category(round(value / self.unit.per_knot)))

    def _land_first(self) -> str:
        advisory = self.frame.official
        if advisory is None or not self._meets_land:
            return ""
        ahead = [self._about(h) for h in advisory.landfalls if h <= self.answer.range.lead]
        # A track along a coast or through islands may cross many times.
        when = " and again ".join(dict.fromkeys([*ahead[:1], *ahead[-1:]]))
        if advisory.over_land[0][0] > 0:
            return f"the official track reaches land {when}"
        again = f", the official track reaches land again {when}" if ahead else ""
        return f"the centre is over land now{again}"

    def _land_later(self) -> str:
        advisory = self.frame.official
        if advisory is None or not advisory.has_track:
            return "the files have no track, so it may weaken over land" if self._fades else ""
        later = [hours for hours in advisory.landfalls if hours > self.answer.range.lead]
        if not later:
            return ""
        subject = "land comes again" if self._meets_land else "the official track reaches land"
        return f"{subject} later, {self._about(later[0])}"

    def _peak_first(self) -> str:
        unit, current = self.unit, self.answer.current
        if peak := self._peak:
            likely = span(peak.q05, peak.q95, unit)
            if unit.round(peak.q50) < unit.round(current):
                return (
                    f"the storm, now {wind(current, unit)}, may still be {likely} at its strongest"
                )
            return f"the storm may peak near {wind(peak.q50, unit)} ({likely})"
        if not self._fades:
            return ""
        if self._highest > current:
            return f"the storm is forecast to reach {wind(self._highest, unit)} first"
        return f"the storm is {wind(current, unit)} now"

    def _about(self, hours: float) -> str:
        # A track is not good to the hour for long.
        step = 1 if hours < 12 else 3
        ahead = max(step * round(hours / step), 1)
        return f"about {spoken(self.frame.time + pd.Timedelta(hours=ahead))}"

    def _strongest(self) -> list[tuple[str, float]]:
        """The highest category that is worth naming, with its chance."""
        peak = self._peak
        # Without a peak, the odds of a storm that has faded would read as an all-clear.
        if peak is None and self._fades and self.outcome == "wind":
            return []
        chances = (peak or self.answer.range).chances
        top = sum(chance >= WORTH_NAMING for chance in chances)
        if not top:
            return []
        more = "" if top == len(chances) else " or more"
        when = "by then" if peak or self.outcome == "peak" else "then"
        name = "tropical storm force" if top == 1 else category_name(top)
        return [(f"{name}{more} {when}", chances[top - 1])]

    def _rapid(self, *, plain: bool = False) -> list[str]:
        event = rapid_intensification(self.answer.range.lead)
        odds = next((each for each in self.answer.odds if event and each.key == event.key), None)
        if event is None or odds is None or max(odds.base, odds.reshaped) < WORTH_NAMING:
            return []
        if plain:
            return [
                f"a rapid gain of {self.unit.say(event.level)} or more {percent(odds.reshaped)}"
            ]
        said = f"{odds.label} {percent(odds.reshaped)}"
        if abs(odds.reshaped - odds.base) >= WORTH_COMPARING:
            said += f", {'up' if odds.reshaped > odds.base else 'down'} from {percent(odds.base)}"
        return [said]
