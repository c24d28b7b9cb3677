"""A forecast for somebody who must decide: three bullets, in local time and plain words.

They use no term of statistics, and every chance in them names its own event and time.
"""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ladar.desk.frames import DISCLAIMER, HORIZON, LIKELY, Frame, Range, Risk, Risks, StormFrames
from ladar.desk.wording.cautions import standing
from ladar.desk.wording.changes import what_changed
from ladar.desk.wording.figures import category_name, category_of, percent, span, wind
from ladar.desk.wording.landfall import about, likelihood, within
from ladar.desk.wording.local_time import LocalClock
from ladar.desk.wording.sentences import NO_ALL_CLEAR, capital
from ladar.forecast.landfall.odds import LEAST_CHANCE
from ladar.forecast.landfall.table import CAVEAT
from ladar.geography.regions import REACH

HAZARDS = (
    "Wind, surge and rain reach far from the track. For warnings, follow the National Hurricane "
    "Center and local officials."
)
KM_A_MILE = 1.609344
WORTH_SAYING = 0.05  # the chance of reaching land that is not likely to be reached
MOST_PASSES = 3  # that are listed after those with a sentence of their own

_LACKING = "Some of the data that LADaR uses were missing."
_ASHORE = f"The centre is over land now; {NO_ALL_CLEAR}."

# The terms of the trade in a note on the inputs, each with its plain words.
_PLAIN = {
    r"\b[Tt]he (?:map|correction)\b": "LADaR",
    r"\bno case\b": "no forecast",
    r"No calibration case": "No past storm that LADaR learnt from",
    r"the calibrated range of": "what LADaR has seen, which is",
    r"any in calibration": "any that LADaR has seen",
    r"Calibration storm: LADaR was fitted on it": "LADaR learnt from this storm",
    r"was calibrated on": "learnt from",
    r"The base model": "LADaR",
    r"any SHIPS values and guidance": "LADaR's other data",
    r"\bguidance\b": "computer models' forecast",
    r"that at synoptic time": "the wind three hours before",
}


def plainly(text: str) -> str:
    """Sentences of the Desk's, without its terms."""
    for term, words in _PLAIN.items():
        text = re.sub(term, words, text)
    return text


@dataclass(frozen=True)
class Brief:
    """All the words of a slide, for the frame `index`. `hypothesis` is its what-if, in words."""

    storm: StormFrames
    index: int
    hypothesis: str = ""

    @cached_property
    def clock(self) -> LocalClock:
        return LocalClock.of(self.storm, self.index)

    @property
    def status(self) -> str:
        """The time, and the wind then."""
        when = self.clock.dated(self._frame.time)
        if not np.isfinite(self.current):
            return when
        if stage := self.storm.series["stage"].iloc[self.index]:
            return f"{when} · {wind(self.current, self.storm.unit)} ({stage})"
        return f"{when} · {self._strength(self.current)}"

    @property
    def badges(self) -> dict[str, str]:
        """Each with its colour's role."""
        badges = {
            DISCLAIMER: "ink",
            "DRAFT" if self._frame.draft else "": "what-if-ink",
            "HYPOTHETICAL" if self.storm.hypothesis else "": "what-if-ink",
            self.storm.storm.caution: "caution",
        }
        return {text: role for text, role in badges.items() if text}

    @property
    def bullets(self) -> dict[str, list[str]]:
        """The sentences of each, by its heading."""
        changed = what_changed(self._frame, self.storm.lead, self.storm.unit, self.clock)
        return {
            "Expected": [each for each in self._expected() if each],
            "Reasonable worst case": self._worst_case(),
            "What changed": [changed or "There is no forecast for this time to compare."],
        }

    @property
    def cautions(self) -> str:
        frame, ranges = self._frame, self._ranges
        said = [plainly(each) for each in standing(self.storm, self.index, when=self.clock.dated)]
        if frame.risks and frame.risks.until < HORIZON:
            said.append(
                f"The forecast track ends {self._at(frame.risks.until)}: that is no all-clear "
                "for later."
            )
        if not all(each.judged for each in (self._at_lead, self._highest) if each):
            said.append("This storm is unlike those that LADaR learnt from, so take extra care.")
        if thin := [each for each in ranges if each.understates]:
            said.append(f"{_ahead(thin)}, storms have passed the worst case more often than said.")
        if doubted := [each for each in self._quoted if each.gain in ("noise", "loss")]:
            said.append(f"{_ahead(doubted)}, LADaR has not proved better than NHC's usual margin.")
        if frame.forecast and frame.forecast.note:
            said.append(self._note(frame.forecast.note))
        return " ".join(said)

    @property
    def what_if(self) -> str:
        """The bullets are of the real forecast. This says what the view's what-if would change."""
        if not self.storm.hypothesis:
            return ""
        frame, unit = self._frame, self.storm.unit
        said = [f"What if: {self.hypothesis}."]
        if (real := frame.forecast) is None or (changed := frame.what_if) is None:
            return said[0]
        cases = [(changed.range.q90, real.range.q90, self._when(real.range))]
        for risk in self.coasts:
            if frame.risks_if and (other := frame.risks_if.of(risk.region)) and other.chance:
                cases.append((other.q90, risk.q90, _arrival(risk)))
        after, before, when = max(cases)
        said.append(
            f"The worst case {when} would be {wind(after, unit)}, not {wind(before, unit)}."
            if wind(after, unit) != wind(before, unit)
            else f"The worst case {when} would stay at {wind(before, unit)}."
        )
        if not changed.judged:
            said.append("That is unlike the storms that LADaR learnt from, so take extra care.")
        return " ".join([*said, *[self._note(changed.note)] * (changed.note != real.note)]).strip()

    @property
    def caveat(self) -> str:
        risks = self._frame.risks
        return CAVEAT if risks and (risks.coasts or risks.place) else HAZARDS

    @property
    def text(self) -> str:
        """The whole as plain text, which says all that a slide's badges do."""
        frame, storm = self._frame, self.storm
        issued = frame.official and not frame.draft and self.clock.dated(frame.official.issued)
        lines = (
            f"{storm.storm.title} · {self.status}",
            " · ".join(map(plainly, self.badges)),
            *(f"• {heading}: {' '.join(said)}" for heading, said in self.bullets.items()),
            self.what_if,
            self.cautions,
            self.caveat,
            f"LADaR{f', from the advisory of {issued}' if issued else ''}. "
            + self.clock.explained(frame.time),
        )
        return "\n".join(filter(None, lines))

    @cached_property
    def current(self) -> float:
        """The wind from which the forecast starts."""
        frame = self._frame
        if frame.forecast:
            return frame.forecast.current
        known = self.storm.series["wind"].iloc[self.index]
        return frame.official.winds[0] if frame.official else known

    @cached_property
    def coasts(self) -> list[Risk]:
        """Those that get a worst case: the named, the one where it is highest, and the place."""
        if (risks := self._frame.risks) is None:
            return []
        highest = sorted(risks.likely, key=lambda each: each.q90)[-1:]
        place = [risks.place] if risks.place and risks.place.chance >= LEAST_CHANCE else []
        return list(dict.fromkeys([*risks.named, *highest, *place]))

    @property
    def _frame(self) -> Frame:
        return self.storm.frames[self.index]

    @property
    def _ranges(self) -> tuple[Range, ...]:
        return self._frame.ranges(self.storm.outcome)

    @property
    def _at_lead(self) -> Range | None:
        return self._frame.forecast.range if self._frame.forecast else None

    @cached_property
    def _highest(self) -> Range | None:
        """The first lead with the highest worst case, as that is written."""
        return max(self._ranges, key=lambda each: self.storm.unit.round(each.q90), default=None)

    @cached_property
    def _quoted(self) -> list[Range]:
        """The leads that get a worst case. Beside a likely coast, only one that is higher does."""
        if self._frame.risks and self._frame.risks.named:
            rounded, top = self.storm.unit.round, max(each.q90 for each in self.coasts)
            highest = self._highest
            return [highest] if highest and rounded(highest.q90) > rounded(top) else []
        return list({each.lead: each for each in (self._at_lead, self._highest) if each}.values())

    def _expected(self) -> list[str]:
        frame, risks = self._frame, self._frame.risks
        said = [_ASHORE * frame.is_ashore, self._place(risks) if risks else ""]
        if risks and risks.named:
            highest = max(self.current, *(each.winds[1] for each in risks.named))
            said += [self._likely(risks, each) for each in risks.named]
            said += [_others(risks), self._official_peak(highest)]
            return [*said, plainly(frame.gap) * (not self._ranges)]
        highest = max(self.current, self._at_lead.official if self._at_lead else 0)
        return [*said, self._forecast(), self._official_peak(highest), *self._land()]

    def _likely(self, risks: Risks, risk: Risk) -> str:
        event = capital(self._event(risk))
        return (
            f"{event} is {likelihood(risk)} ({percent(risk.chance)} {within(risks)}), "
            f"about {self.clock(about(risks, risk))}, near {self._strength(risk.winds[1])}."
        )

    def _place(self, risks: Risks) -> str:
        if (place := risks.place) is None:
            return ""
        said = f"The chance of {self._event(place)} {within(risks)} is {percent(place.chance)}"
        if place.chance < LEAST_CHANCE:
            return f"{said}."
        when = self.clock(about(risks, place))
        return f"{said}: if so, about {when}, near {self._strength(place.winds[1])}."

    def _event(self, risk: Risk) -> str:
        if risk.is_landfall:
            return f"landfall in {risk.phrase}"
        in_miles = self.storm.unit.label == "mph"
        reach = f"{REACH / KM_A_MILE:.0f} miles" if in_miles else f"{REACH:.0f} km"
        return f"a pass within {reach} of {risk.phrase}"

    def _forecast(self) -> str:
        if (winds := self._at_lead) is None:
            return plainly(self._frame.gap)
        when, official = self.clock(winds.valid), self._strength(winds.official)
        likely = f"8 chances in 10 of {span(winds.q10, winds.q90, self.storm.unit)}"
        if self.storm.outcome.is_highest:
            return f"By {when} {self._source} implies a peak of {official}, with {likely}."
        return f"For {when} {self._source} is {official}, with {likely}."

    def _official_peak(self, said: float) -> str:
        """Only where that is higher than the winds that have been `said`."""
        if (advisory := self._frame.official) is None:
            return ""
        top, unit = 1 + int(np.argmax(advisory.winds[1:])), self.storm.unit
        if np.isfinite(said) and unit.round(advisory.winds[top]) <= unit.round(said):
            return ""
        strongest, when = self._strength(advisory.winds[top]), self._at(advisory.hours[top])
        return f"{capital(self._source)} reaches {strongest} by {when}."

    def _land(self) -> list[str]:
        """What is known of land, where no coast is likely."""
        frame, risks = self._frame, self._frame.risks
        if frame.official is None:
            return []
        if risks is None:
            return ["The files have no forecast track, so a landfall cannot be ruled out."]
        is_crossing = bool(frame.official.over_land) and not frame.is_ashore
        said = [f"The forecast track crosses land; {NO_ALL_CLEAR}."] * is_crossing
        risk = next((each for each in risks.coasts if each.is_inhabited), None)
        chances = {self._event(risk): risk.chance} if risk else {}
        if not risk or not risk.is_landfall or risks.chance >= risk.chance + WORTH_SAYING:
            chances["a landfall on any coast"] = risks.chance
        odds = [
            f"The chance of {event} {within(risks)} is {percent(chance)}."
            for event, chance in chances.items()
            if chance >= WORTH_SAYING
        ]
        if odds or frame.official.over_land:
            return said + odds
        event = f"a landfall or a close pass {within(risks)}"
        return [f"No inhabited coast or island has a {WORTH_SAYING:.0%} chance of {event}."]

    def _worst_case(self) -> list[str]:
        """At the landfalls, then at the passes, and then at the leads."""
        coasts = {each: (each.q90, _arrival(each)) for each in self.coasts}
        groups = {
            ", if it lands there": [coasts[each] for each in coasts if each.is_landfall],
            ", if it passes there": [coasts[each] for each in coasts if not each.is_landfall],
            "": [(each.q90, self._when(each)) for each in self._quoted],
        }
        said, highest = [], 0.0
        for condition, cases in groups.items():
            if not cases:
                continue
            (top, when), *rest = sorted(cases, reverse=True)
            others = [f"{wind(each, self.storm.unit)} {at}" for each, at in rest]
            winds = _listed([f"{self._strength(top)} {when}", *others])
            said.append(f"1 chance in 10 of at least {winds}{condition}.")
            highest = max(highest, top)
        if said and self.storm.unit.round(self.current) > self.storm.unit.round(highest):
            said.insert(0, f"The storm is at {self._strength(self.current)} now.")
        return said or ["None can be given for this time."]

    @property
    def _source(self) -> str:
        return "the draft" if self._frame.draft else "the official forecast"

    def _strength(self, speed: float) -> str:
        unit = self.storm.unit
        return f"{wind(speed, unit)} ({category_name(category_of(speed, unit))})"

    def _when(self, winds: Range) -> str:
        return f"{'by' if self.storm.outcome.is_highest else 'on'} {self.clock(winds.valid)}"

    def _at(self, hours: float) -> str:
        return self.clock(self._frame.time + pd.Timedelta(hours=hours))

    def _note(self, note: str) -> str:
        """Which of the inputs were missing is nothing to act on, so that is said once."""
        note = plainly(note).replace(" by then", f" by {self._at(self.storm.lead)}")
        sentences = re.split(r"(?<=\.) ", note)
        said = (_LACKING if re.search(r"SHIPS|stands? in", each) else each for each in sentences)
        return " ".join(dict.fromkeys(said))


def _others(risks: Risks) -> str:
    """The likely coasts that have no sentence of their own. Only passes are ever just counted."""
    rest = [each for each in risks.coasts if each in risks.likely and each not in risks.named]
    landfalls, passes = (
        [f"{each.phrase} {percent(each.chance)}" for each in rest if each.is_landfall == lands]
        for lands in (True, False)
    )
    if len(passes) > MOST_PASSES + 1:
        passes[MOST_PASSES:] = [f"{len(passes) - MOST_PASSES} more over {LIKELY:.0%}"]
    events = {"landfall in": landfalls, "a close pass by": passes}
    said = "; ".join(f"{event} {_listed(names)}" for event, names in events.items() if names)
    return said and f"Other chances {within(risks)}: {said}."


def _arrival(risk: Risk) -> str:
    return f"at landfall in {risk.phrase}" if risk.is_landfall else f"near {risk.phrase}"


def _ahead(ranges: list[Range]) -> str:
    return f"At {_listed([str(lead) for lead in sorted(each.lead for each in ranges)])} hours ahead"


def _listed(things: list[str]) -> str:
    *first, last = things
    return f"{', '.join(first)} and {last}" if first else last
