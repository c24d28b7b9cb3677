"""A forecast in words. A reader may act on the first sentence alone.

So that one has the likely coasts and islands. Where there are none, it has the valid time, the
official wind and a range, and before them any land and any higher peak on the way.
"""

from dataclasses import dataclass
from functools import cached_property

from ladar.desk.frames import Answer, Frame, Range
from ladar.desk.wording.cautions import doubted_gain
from ladar.desk.wording.figures import category_name, category_of, percent, span, wind
from ladar.desk.wording.landfall import within
from ladar.forecast.odds import CATEGORIES, rapid_intensification
from ladar.forecast.outcomes import Outcome
from ladar.maps.readings import NO_FAULT
from ladar.storms.times import day_and_hour, spoken
from ladar.storms.units import Unit

TWO_TO_ONE = 2 / 3
WORTH_NAMING = 0.1  # a chance
WORTH_COMPARING = 0.03  # a change in one
NEAR_LAND = 12  # h; a landfall so soon after the valid time may well come before it
NO_ALL_CLEAR = "weaker winds over land do not mean that the danger has passed"

_SHOWN = {"too strong": "leans strong", "too weak": "leans weak", NO_FAULT: "no fault beyond noise"}
_SPREADS = {"too wide": "less", "too narrow": "more"}


def summarise(
    frame: Frame, answer: Answer, outcome: Outcome, unit: Unit, real: Frame | None = None
) -> str:
    """The forecast, and then its odds, for a forecaster.

    A what-if is read against its `real` frame, so it gives the odds of the events named there.
    """
    told = _Story(real, real.forecast, outcome, unit) if real and real.forecast else None
    story = _Story(frame, answer, outcome, unit, told)
    sentences = (frame.warning, story.forecast(), story.odds(), doubted_gain(answer.range))
    return " ".join(filter(None, sentences))


def verdict(answer: Answer) -> str:
    return reading_words(answer.reading)


def reading_words(reading: str) -> str:
    """A reading of the CSV's, as people are shown it.

    A bias tells of many such cases, and any one may go the other way, so a forecast only leans.
    """
    return " and ".join(_SHOWN.get(fault, fault) for fault in reading.split(" and "))


def meaning(answer: Answer) -> str:
    """What goes with `verdict`: the chances either way, and what the spread did."""
    if not answer.judged:
        return "LADaR cannot judge this case."
    said = [f"Chances: {_either_way(answer, 'weaker than forecast')}."]
    if answer.reading == NO_FAULT:
        said.append("The band holds the diagonal.")
    faults = answer.reading.split(" and ")
    said += [f"Errors vary {_SPREADS[f]} than usual." for f in faults if f in _SPREADS]
    return " ".join(said)


def _call(answer: Answer) -> str:
    """The fault that the odds bear out, if the reading names it too.

    A hurricane that nears the coast may still strengthen, so no headline doubts its strength.
    """
    chances = {"too strong": answer.weaker, "too weak": answer.stronger}
    if answer.nears_landfall:
        del chances["too strong"]
    return next((f for f, p in chances.items() if p >= TWO_TO_ONE and f in answer.reading), "")


def _either_way(answer: Answer, less: str, more: str = "stronger") -> str:
    return f"{less} {percent(answer.weaker)}, {more} {percent(answer.stronger)}"


def capital(text: str) -> str:
    return text[0].upper() + text[1:]


@dataclass(frozen=True)
class _Strength:
    """The event that the storm reaches a category: by the valid time, or else at it."""

    category: int
    by_then: bool

    def said(self, valid: str) -> str:
        more = "" if self.category in (1, len(CATEGORIES)) else " or higher"
        name = "tropical storm force" if self.category == 1 else category_name(self.category)
        return f"{name}{more} {'by' if self.by_then else 'at'} {valid}"


@dataclass(frozen=True)
class _Story:
    """One answer with the frame around it. That of a what-if has the `real` one beside it."""

    frame: Frame
    answer: Answer
    outcome: Outcome
    unit: Unit
    real: _Story | None = None

    def forecast(self) -> str:
        winds, unit = self.answer.range, self.unit
        official = wind(winds.official, unit)
        likely = f"with a 90% range of {span(winds.q05, winds.q95, unit)}"
        if self.outcome.is_highest:
            main = f"by {spoken(winds.valid)} {self._source} implies a peak of {official}, {likely}"
        else:
            main = f"for {spoken(winds.valid)} {self._source} is {official}, {likely}"
        first = ", and ".join(filter(None, (self._land_first(), self._peak_first())))
        clauses = (first, main, self._land_later(), NO_ALL_CLEAR * self._weakens_ashore)
        return capital("; ".join(filter(None, clauses))) + "."

    def odds(self) -> str:
        answer = self.answer
        if not answer.judged:
            return "LADaR cannot judge this case, so treat the range with care."
        events = [f"{name} {percent(chance)}" for name, chance in self._strongest()] + self._rapid()
        if call := self._call():
            either = (
                f"the chance of a weaker storm is {percent(answer.weaker)}, "
                f"and of a stronger one {percent(answer.stronger)}"
            )
            fault = f"{capital(self._source)} {reading_words(call)} for {self._valid}"
            return f"{fault}: {'; '.join([either, *events])}."
        if self.outcome.is_highest:
            either = _either_way(
                answer, f"a lower peak than forecast by {self._valid}", "a higher one"
            )
        else:
            either = _either_way(answer, f"weaker than forecast at {self._valid}")
        # Beside a likely landfall, a high chance of "weaker" would be taken to be of that.
        events += [either] * (not self.frame.warning)
        is_doubted = self._peak is not None and not self._peak.judged
        if not events:
            return "LADaR cannot judge the peak." * is_doubted
        return f"Chances: {'; '.join(events)}{'; LADaR cannot judge the peak' * is_doubted}."

    @property
    def _valid(self) -> str:
        """Each chance names it: after a landfall's time, "then" would be taken for that."""
        return day_and_hour(self.answer.range.valid)

    @property
    def _source(self) -> str:
        return "the draft" if self.frame.draft else "the official forecast"

    def _call(self) -> str:
        """The fault of the official wind, if it is one to act on.

        It is not where land may be its cause, a higher peak comes first, or the gain is in doubt.
        """
        winds, advisory = self.answer.range, self.frame.official
        spans = advisory.over_land if advisory else ()
        is_near_land = any(start <= winds.lead + NEAR_LAND for start, _ in spans)
        if self.outcome.is_highest or is_near_land or self._peak or doubted_gain(winds):
            return ""
        return _call(self.answer)

    @cached_property
    def _meets_land(self) -> bool:
        spans = self.frame.official.over_land if self.frame.official else ()
        return any(start <= self.answer.range.lead for start, _ in spans)

    @property
    def _weakens_ashore(self) -> bool:
        """Whether the wind that is given is what land has left of the storm."""
        is_weaker = not self.outcome.is_highest and self.answer.range.official < self._highest
        return self._meets_land and (is_weaker or self.frame.is_ashore)

    @cached_property
    def _peak(self) -> Range | None:
        """The peak until the valid time, where the wind then would understate the danger."""
        winds = self.answer.range
        peak = self.frame.peak_by(winds.lead)
        if peak is None or self.outcome.is_highest:
            return None
        is_higher = self._category(peak.q50) > self._category(winds.official)
        weakens_ashore = self._meets_land and peak.official > winds.official
        is_told = self.real is not None and self.real._peak is not None
        return peak if is_higher or weakens_ashore or self._fades or is_told else None

    @cached_property
    def _fades(self) -> bool:
        """Whether the official wind at the lead is of a lower category than one before it."""
        return self._category(self._highest) > self._category(self.answer.range.official)

    @cached_property
    def _highest(self) -> float:
        """The highest of the current wind and the official ones until the valid time."""
        advisory, lead = self.frame.official, self.answer.range.lead
        points = (
            zip(advisory.hours.tolist(), advisory.winds.tolist(), strict=True) if advisory else ()
        )
        return max([self.answer.current, *(wind for hours, wind in points if 0 < hours <= lead)])

    def _category(self, value: float) -> int:
        return category_of(value, self.unit)

    def _land_first(self) -> str:
        """Land on the way that no likely coast accounts for."""
        if self.frame.warning or not self._meets_land:
            return ""
        if self.frame.is_ashore:
            return "the centre is over land now"
        return f"the official track crosses land within {self.answer.range.lead} h"

    def _land_later(self) -> str:
        advisory, risks = self.frame.official, self.frame.risks
        if advisory is None or not advisory.has_track:
            return "with no track in the files, the drop may be a landfall" if self._fades else ""
        if self.frame.warning or risks is None or risks.chance < WORTH_NAMING:
            return ""
        which = "another" if self.frame.is_ashore else "a"
        return f"the chance of {which} landfall {within(risks)} is {percent(risks.chance)}"

    def _peak_first(self) -> str:
        unit, current = self.unit, self.answer.current
        if self._peaks_at_the_coast:
            return ""
        now = f"the storm, now {wind(current, unit)},"
        if (self._peak or self.outcome.is_highest) and self._is_past_its_peak:
            return f"{now} is probably past its peak"
        if peak := self._peak:
            if unit.round(peak.q50) >= unit.round(current):
                likely = span(peak.q05, peak.q95, unit)
                return f"the storm may peak near {wind(peak.q50, unit)} (90% range {likely})"
            if unit.round(peak.q95) > unit.round(current):
                return f"{now} may yet reach {wind(peak.q95, unit)}"
            return f"{now} is unlikely to strengthen in the next {peak.lead} h"
        # A peak counts from the next best-track row, so it may be under the current wind.
        is_past = self.outcome.is_highest and current > self.answer.range.official
        if not (self._fades or is_past):
            return ""
        if self._highest > current:
            return f"the storm is forecast to reach {wind(self._highest, unit)} first"
        return f"the storm is at {wind(current, unit)}"

    @property
    def _peaks_at_the_coast(self) -> bool:
        """Whether the sentence on landfall already has the highest category on the way."""
        named = self.frame.risks.named if self.frame.risks else ()
        highest = max(self._highest, self._peak.q50 if self._peak else 0)
        return any(self._category(risk.winds[1]) >= self._category(highest) for risk in named)

    @cached_property
    def _is_past_its_peak(self) -> bool:
        """Whether it is two to one that the storm is never stronger, as far as the forecast goes.

        That would read as an all-clear before a landfall, so none must be in sight.
        """
        advisory, risks = self.frame.official, self.frame.risks
        if risks and (risks.likely or risks.chance >= WORTH_NAMING):
            return False
        if advisory is None or not advisory.has_track or advisory.landfalls:
            return False
        peaks = self.frame.peaks
        return bool(peaks) and peaks[-1].judged and peaks[-1].strengthens <= 1 - TWO_TO_ONE

    def _strongest(self) -> list[tuple[str, float]]:
        """The categories to name, with their chances. A what-if adds its own only if graver."""
        own, told = self._strength, self.real._strength if self.real else None
        adds_own = own is not None and (told is None or own.category > told.category)
        return [
            (each.said(self._valid), self._chances(by_then=each.by_then)[each.category - 1])
            for each in (told, own if adds_own else None)
            if each
        ]

    def _chances(self, *, by_then: bool) -> tuple[float, ...]:
        return (self._peak if by_then and self._peak else self.answer.range).chances

    @cached_property
    def _strength(self) -> _Strength | None:
        """The highest category that is worth naming."""
        is_of_peak = self.outcome.is_highest or self._peak is not None
        # Without a peak, the odds of a storm that has faded would read as an all-clear.
        if self._fades and not is_of_peak:
            return None
        chances = self._chances(by_then=True)
        top = sum(chance >= WORTH_NAMING for chance in chances)
        # So would a chance of reaching the category that the storm is in.
        if is_of_peak and top <= (now := self._category(self.answer.current)):
            top = now + 1 if now < len(chances) and chances[now] >= 0.01 else 0
        if not top:
            return None
        return _Strength(top, by_then=is_of_peak)

    def _rapid(self) -> list[str]:
        event = rapid_intensification(self.answer.range.lead)
        odds = next((each for each in self.answer.odds if event and each.key == event.key), None)
        if event is None or odds is None:
            return []
        is_told = self.real is not None and self.real._rapid()
        if max(odds.base, odds.reshaped) < WORTH_NAMING and not is_told:
            return []
        is_changed = abs(odds.reshaped - odds.base) >= WORTH_COMPARING
        base = f" (base model {percent(odds.base)})" if is_changed else ""
        return [f"{odds.label} in {self.answer.range.lead} h {percent(odds.reshaped)}{base}"]
