"""The table of the coasts and islands at risk, and of the view's place."""

from ladar.desk import wording
from ladar.desk.frames import HORIZON, Frame, Risk, Risks, Strike
from ladar.desk.panels.leads import FAINTEST
from ladar.desk.panels.marks import Picture, Row, Table
from ladar.desk.panels.panel import Field, Panel
from ladar.desk.scene import Scene
from ladar.forecast.landfall.arrivals import PLACE
from ladar.forecast.landfall.table import CAVEAT, NO_TRACK
from ladar.geography.regions import regions
from ladar.storms.times import spoken
from ladar.storms.units import Unit

ROWS = 4  # that always show, a place's included; with a what-if's beside them, one fewer
MOST = 12  # in an enlarged panel
IN_BRIEF = 3  # names in the line that stands for the other rows
HEAD = ("Coast or island", "Chance", "Median", "90%", "TS", "C1", "C2", "C3", "C4", "C5")


def draw(scene: Scene, *, caveat: bool = True) -> Picture:
    frame, unit = scene.frame, scene.storm.unit
    if (risks := frame.risks) is None:
        return Picture(message=NO_TRACK)
    place = [risks.place] if risks.place else []
    count = ROWS - bool(frame.risks_if) - len(place)
    # Those that the headline names always show, though others may be likelier.
    kept = list(dict.fromkeys([*risks.named, *risks.coasts]))[:count]
    shown = [*place, *(risk for risk in risks.coasts if risk in kept)]
    rest = [risk for risk in risks.coasts if risk not in kept]
    notes = [*wording.limits(frame, risks), _observed(scene, risks, shown)]
    if not risks.coasts and frame.is_ashore:
        notes.insert(0, "The centre is over land now.")
    if not shown:
        return Picture(message=" ".join(filter(None, [*notes, CAVEAT * caveat])))
    if not all(risk.is_landfall for risk in (*shown, *rest)):
        notes.append(f"To pass is to come {wording.PASSING}.")
    extra = [row for risk in rest[: MOST - count] for row in _rows(frame, risks, risk, unit)]
    if least := rest[MOST - count :]:
        cells = [f"{len(least)} more", *[""] * (len(HEAD) - 1)]
        extra.append(Row(cells, role="muted", note=", ".join(map(_chance, least))))
    groups = (
        (f"By {spoken(risks.valid)}", 2),
        (f"If so, wind ({unit.label})", 2),
        ("and chance (%) of at least", len(HEAD) - 4),
    )
    table = Table(
        HEAD,
        [row for risk in shown for row in _rows(frame, risks, risk, unit)],
        groups,
        " ".join(filter(None, [*notes, CAVEAT * caveat])),
        extra=extra,
        extra_in_brief=_in_brief(rest),
    )
    return Picture(table=table, remark="Draft" if frame.draft else "")


def _rows(frame: Frame, risks: Risks, risk: Risk, unit: Unit) -> list[Row]:
    """A coast's row, and under it the what-if's."""
    strike = next((each for each in frame.strikes or () if each.region == risk.region), None)
    note = wording.window(risks, risk) if risk.chance else f"Of passing {wording.PASSING}"
    if strike:
        note += f" · observed {wording.came(risks, strike, unit)}"
    role = "ink" if risk.is_inhabited else "muted"
    rows = [_row(risk.name, risk, unit, role, note, chosen=risk.region == PLACE)]
    if changed := frame.risks_if and frame.risks_if.of(risk.region):
        rows.append(_row("↳ what if", changed, unit, "what-if-ink"))
    return rows


def _row(
    name: str, risk: Risk, unit: Unit, role: str, note: str = "", *, chosen: bool = False
) -> Row:
    cells, weights = [name, wording.percent(risk.chance)], []
    if risk.chance:
        low, median, high = (wording.number(each, unit) for each in risk.winds)
        odds = (wording.percent(chance).removesuffix("%") for chance in risk.chances)
        cells += [median, f"{low}–{high}", *odds]
        weights = [0, 0, 0, 0, *(max(round(chance, 3), FAINTEST) for chance in risk.chances)]
    cells += [""] * (len(HEAD) - len(cells))
    return Row(cells, key=name, role=role, weights=weights, chosen=chosen, note=note)


def _chance(risk: Risk) -> str:
    return f"{risk.name} {wording.percent(risk.chance)}"


def _in_brief(rest: list[Risk]) -> str:
    said = [_chance(risk) for risk in rest[:IN_BRIEF]]
    said += [f"and {len(rest) - IN_BRIEF} more"] * (len(rest) > IN_BRIEF)
    return f"Also: {', '.join(said)}." if rest else ""


def _observed(scene: Scene, risks: Risks, shown: list[Risk]) -> str:
    """What happened that no row tells. That nothing did is said only once the track is final."""
    strikes, storm = scene.frame.strikes, scene.storm
    if strikes is None:
        return ""
    if not strikes:
        is_final = storm.storm.role != "live" and not storm.series["provisional"].iloc[-1]
        return f"Observed: no landfall or pass within {HORIZON // 24} days." * bool(is_final)
    told = {risk.region for risk in shown}
    others = [strike for strike in strikes if strike.region not in told]
    if not others:
        return ""
    first, more = max(others, key=_gravity), len(others) - 1
    verb = "landed in" if first.is_landfall else "passed"
    also = "also " * (len(others) < len(strikes))
    return (
        f"Observed: {also}{verb} {regions()[first.region].phrase} "
        f"{wording.came(risks, first, storm.unit)}{f', and {more} more' * (more > 0)}."
    )


def _gravity(strike: Strike) -> tuple[bool, bool, float]:
    return regions()[strike.region].has_towns, strike.is_landfall, strike.wind


PANEL = Panel(
    "landfall",
    "Landfall",
    draw,
    layouts=("forecast",),
    row="forecast",
    share=1.7,
    controls=(Field("A town or a position, or click the map", "place", "Town, or click the map"),),
)
