"""What changed since the last advisory, in a line: for a forecaster, or plainly for anybody."""

from dataclasses import dataclass
from math import isnan

import pandas as pd

from ladar.desk.frames import Frame
from ladar.desk.wording.figures import measure, percent, span, wind
from ladar.forecast.changes import RAPID_LEAD, Changes, LandfallChange, Shift, WindChange
from ladar.forecast.groups import RAPID_CHANGE
from ladar.forecast.landfall.arrivals import PLACE
from ladar.geography.regions import regions
from ladar.storms.times import Clock, day_and_hour
from ladar.storms.units import Unit

# The least changes that are said. Interpolation alone moves a wind by up to half a 5 kt step.
LEAST_WIND, LEAST_CHANCE, LEAST_HOURS = 5, 0.1, 3
LEAST_SHARE = 1 / 12  # of the time to a landfall, by which it must move
LEAST_RANGE = 10  # kt, of an end that moves alone: a range narrows anyway as its time draws near


def what_changed(frame: Frame, lead: int, unit: Unit, local: Clock | None = None) -> str:
    """One sentence, or "" at a time with no forecast. With a `local` clock it is for anybody."""
    if frame.official is None:
        return ""
    if frame.changes is None:
        return "There is no advisory from the day before to compare with."
    told = _Telling(frame, frame.changes, lead, unit, local or day_and_hour, local is not None)
    return f"{told.opening}: {'; '.join(told.clauses())}."


@dataclass(frozen=True)
class _Telling:
    frame: Frame
    changes: Changes
    lead: int
    unit: Unit
    clock: Clock
    plain: bool

    @property
    def opening(self) -> str:
        since = self.changes.since
        if self.plain:
            hours = (self.frame.time - since) // pd.Timedelta(hours=1)
            last = f"the advisory {hours} hours before" if hours else "the official forecast"
        else:
            last = "the official forecast of " * bool(self.frame.draft) + self.clock(since)
        return f"{'Against' if self.frame.draft else 'Since'} {last}"

    def clauses(self) -> list[str]:
        changes = self.changes
        said = ["the centre has come ashore"] * changes.came_ashore
        said += filter(None, (*self._landfalls(), self._winds(), self._rapid()))
        is_moved = abs(changes.guidance) >= LEAST_WIND
        if is_moved:
            models = "computer models are" if self.plain else "guidance"
            said.append(f"{models} {self._moved(changes.guidance)}")
        if not said:
            said = self._little()
        if not (self.plain or is_moved or isnan(changes.guidance)):
            said.append("guidance steady")
        return said

    def _little(self) -> list[str]:
        """It speaks only for what could be compared."""
        landfalls = self.changes.landfalls
        if any(isnan(each.wind.size) and not isnan(each.hour.size) for each in landfalls or ()):
            return ["little change in the track; landfall is too near for its wind to be compared"]
        if self.changes.winds:
            return ["little change" + " in the wind" * (landfalls is None)]
        if any(not isnan(each.wind.size) for each in landfalls or ()):
            return ["little change in where, when and how strong it reaches land"]
        return ["the two have no time at sea in common, so their winds are not compared"]

    def _landfalls(self) -> list[str]:
        """The place, and the gravest coast that changed. If that became less likely, the coast
        that gained the most follows, so that a shifted track never reads as good news.
        """
        said = {each: text for each in self.changes.landfalls or () if (text := self._coast(each))}
        coasts = [each for each in said if each.region != PLACE]
        chosen = [each for each in said if each.region == PLACE]
        if coasts:
            chosen.append(gravest := max(coasts, key=self._gravity))
            if _gain(gravest) <= -LEAST_CHANCE and _gain(best := max(coasts, key=_gain)) > 0:
                chosen.append(best)
        return [said[each] for each in chosen]

    def _gravity(self, change: LandfallChange) -> float:
        risk = self.frame.risks.of(change.region) if self.frame.risks else None
        return risk.gravity if risk else 0

    def _coast(self, change: LandfallChange) -> str:
        if change.region == PLACE:
            assert self.frame.risks is not None
            assert self.frame.risks.place is not None
            name = self.frame.risks.place.phrase
        elif regions()[change.region].has_towns:
            name = regions()[change.region].phrase
        else:
            return ""
        passing = "a close pass by" if self.plain else "pass by"
        event = f"landfall in {name}" if change.is_landfall else f"{passing} {name}"
        hours, knots, how = change.hour.size, change.wind.size, []
        if abs(hours) >= max(LEAST_HOURS, LEAST_SHARE * change.hour.after):
            how.append(f"{abs(hours):.0f} h {'later' if hours > 0 else 'sooner'}")
        if abs(knots) >= LEAST_WIND:
            how.append(f"{self._amount(knots)} {'stronger' if knots > 0 else 'weaker'}")
        if change.chance is None or abs(change.chance.size) < LEAST_CHANCE:
            return f"{event} {self._is}{' and '.join(how)}" if how else ""
        odds = self._odds(f"{event} by {self._at(change.until)}", change.chance)
        return f"{odds}, {'coming ' * self.plain}{' and '.join(how)}" if how else odds

    def _winds(self) -> str:
        """The official wind's greatest rise and greatest fall, with the range at the first.

        Where it stands still, the range at the lead may yet have moved.
        """
        if not (winds := self.changes.winds):
            return ""
        ranked = sorted(winds, key=lambda each: (-abs(each.official.size), self._away(each)))
        rises = [each for each in ranked if each.official.size >= LEAST_WIND]
        falls = [each for each in ranked if each.official.size <= -LEAST_WIND]
        if not (moved := rises[:1] + falls[:1]):
            nearest = min(winds, key=self._away)
            odds = self._range(nearest, LEAST_RANGE)
            return odds and f"for {self._at(nearest.lead)} {odds}"
        first, *other = (
            f"{self._moved(each.official.size)} for {self._at(each.lead)}" for each in moved
        )
        source = "draft" if self.frame.draft else "official"
        if self.plain:
            source = "the draft is" if self.frame.draft else "the wind forecast is"
        said = [f"{source} {first}", self._range(moved[0], LEAST_WIND)]
        said += [f"but {each}" for each in other]
        return ", ".join(filter(None, said))

    def _range(self, change: WindChange, least: float) -> str:
        """The slide has other ends to its range, so these would only confuse there."""
        low, high, unit = change.low, change.high, self.unit
        if self.plain or not max(abs(low.size), abs(high.size)) >= least:
            return ""
        now = span(low.after * unit.per_knot, high.after * unit.per_knot, unit)
        was = span(low.before * unit.per_knot, high.before * unit.per_knot, unit)
        return f"range {now} (was {was.removesuffix(f' {unit.label}')})"

    def _rapid(self) -> str:
        if (rapid := self.changes.rapid) is None or abs(rapid.size) < LEAST_CHANCE:
            return ""
        gain = wind(RAPID_CHANGE * self.unit.per_knot, self.unit)
        event = f"gaining {gain} or more" if self.plain else f"RI +{gain}"
        return self._odds(f"{event} in {RAPID_LEAD} h", rapid)

    def _odds(self, event: str, chance: Shift) -> str:
        said = f"{event} {self._is}{percent(chance.after)} (was {percent(chance.before)})"
        return "the chance of " * self.plain + said

    @property
    def _is(self) -> str:
        """A forecaster reads a list, and anybody else a sentence."""
        return "is " * self.plain

    def _away(self, change: WindChange) -> int:
        return abs(change.lead - self.lead)

    def _at(self, hours: int) -> str:
        return self.clock(self.frame.time + pd.Timedelta(hours=hours))

    def _moved(self, knots: float) -> str:
        return f"{'up' if knots > 0 else 'down'} {self._amount(knots)}"

    def _amount(self, knots: float) -> str:
        speed = abs(knots) * self.unit.per_knot
        return wind(speed, self.unit) if self.plain else measure(speed, self.unit.label)


def _gain(change: LandfallChange) -> float:
    return change.chance.size if change.chance else 0
