"""The Verification page: whether a map beats the base model, where, and how surely."""

from collections.abc import Callable, Iterator

from dash import html
from dash.development.base_component import Component

from components.pages import verification_figures as figures
from components.pages.verification_figures import table
from components.pages.verification_parts import (
    address,
    card,
    finding_list,
    fold,
    note,
    page_title,
    section,
)
from ladar.errors import LadarError
from ladar.forecast.catalog import Catalog
from ladar.forecast.outcomes import Outcome
from ladar.storms.times import stamp
from ladar.verification import tables
from ladar.verification.findings import findings
from ladar.verification.overview import Overview, overview
from ladar.verification.report import CRYING_WOLF, HOW_TO_READ, LIMITS, Report
from ladar.verification.stored import PROVENANCE
from ladar.verification.tables import ScoreTable
from ladar.verification.verifying import INTERPOLATED


def layout(catalog: Catalog, *, lead: int, basin: str, outcome: Outcome) -> Component:
    """The page for one lead, basin and outcome."""
    try:
        shown = overview(catalog, lead=lead, basin=basin, outcome=outcome)
    except LadarError as error:
        content: list[Component] = [html.P(str(error), className="caution")]
    else:
        content = [
            *_answer(shown),
            _pictures(shown),
            section(
                "The tables behind them",
                _leads(shown),
                _ranges(shown),
                _bias(shown.report),
                _inputs(shown.report),
                _groups(shown),
                _tails(shown),
                _extremes(shown),
                _samples(shown.report),
            ),
        ]
    limits = fold("Two limits of these scores", html.Ul([html.Li(limit) for limit in LIMITS]))
    title = page_title(lead, basin, outcome, catalog.maps.outcomes)
    return html.Div([title, *content, limits], className="article verification")


def _answer(shown: Overview) -> list[Component]:
    """What can be trusted, at which leads, and what cannot."""
    found, first = findings(shown.evidence), shown.evidence[0]
    lists = [
        finding_list(title, sentences)
        for title, sentences in (
            ("What can be trusted", found.trusted),
            ("What cannot", (*found.doubted, *shown.quotations)),
        )
        if sentences
    ]
    is_stored = shown.is_stored or shown.evidence != shown.leads
    source = "the stored verification" if is_stored else "your record"
    return [
        html.P(found.answer, className="verification-answer"),
        note(
            f"From {source}: {first.describe_seasons()}. CRPS is the typical miss of a forecast "
            "that gives odds. The base model is the official forecast with its usual error."
        ),
        html.Div(lists, className="verification-pair verification-findings"),
    ]


def _pictures(shown: Overview) -> Component:
    report = shown.report
    stored = (
        "There is no real record here to score, so this is the stored verification that ships "
        "with LADaR."
    )
    cautions = [stored, *report.warnings] if shown.is_stored else report.warnings
    cards = [
        card(
            "Skill at each lead",
            "Below zero, LADaR beats the base model. Whiskers are 95% intervals.",
            figures.skill_by_lead(shown.leads),
        ),
        card(
            f"Skill by season, {report.lead} h",
            "One season has few storms, so its interval is wide.",
            figures.skill_by_season(report),
        ),
        card(
            f"Where outcomes fell (PIT), {report.lead} h",
            "Flat is right. A hump means too wide, a U too narrow, and a slope a bias.",
            figures.pit_histogram(report),
        ),
        card(
            f"Odds of {report.event('ri')['label']}",
            "Honest odds lie on the diagonal. Larger marks hold more cases.",
            figures.reliability_diagram(report),
        ),
    ]
    return section(
        "Can the odds be taken at their word?",
        *(html.P(caution, className="caution") for caution in cautions),
        html.P(report.verdict(), className="verification-verdict"),
        html.Div(cards, className="verification-figures"),
    )


def _leads(shown: Overview) -> Component:
    report, leads = shown.report, [each.lead for each in shown.leads]
    links = [address(lead, report.basin, report.outcome) for lead in leads]
    return fold(
        "How much does it gain at each lead?",
        table(tables.lead_table(shown.leads), links=links, current=leads.index(report.lead)),
        note(f"{HOW_TO_READ} Bold figures are beyond noise, and small ones are the intervals."),
        note(" ".join([report.describe(), *report.notes, PROVENANCE * shown.is_stored])),
    )


def _ranges(shown: Overview) -> Component:
    return fold(
        "Do the ranges and the tails hold?",
        table(tables.coverage_table(shown.report)),
        html.P(
            "Each outcome is spread over its step of 5 kt, so counts have fractions. Bold marks "
            "more outcomes than are due, beyond noise."
        ),
        *_sourced(shown, tables.count_table),
    )


def _bias(report: Report) -> Component:
    return fold(
        "Does it correct by the right amount?",
        html.P(
            "LADaR's mean correction should match the official forecast's mean error. Where the "
            "last column is positive, storms came in stronger than LADaR said. A hurricane is "
            "due ashore where the official track first meets land in the 24 h after the lead."
        ),
        table(tables.bias_table(report)),
    )


def _inputs(report: Report) -> Component:
    return fold(
        "What does it need to know?",
        html.P(
            "Cases that came with different inputs are different storms, so the first table cannot "
            "say what an input is worth. The second can: it scores the same cases without it."
        ),
        *(table(tables.inputs_table(report, how)) for how in ("came", "masked")),
    )


def _samples(report: Report) -> Component:
    basins = [table(tables.basin_table(report))] * (len(report.by_basin) > 1)
    return fold("Which cases were scored?", *basins, table(tables.sample_table(report)))


def _compared(shown: Overview) -> list[tuple[str, Report]]:
    """The reports whose tables to show, each with a word on where it comes from."""
    report, comparison = shown.report, shown.comparison
    if INTERPOLATED in report.notes:
        return [(INTERPOLATED, report)]
    if comparison is None or len(comparison.forecasts) == len(report.forecasts):
        return [("For the other recipes and the rivals, run ladar verify --compare.", report)]
    stored = f"were fitted and scored with the correction, on {comparison.describe_sample()}."
    if report.same_sample(comparison):
        return [(f"The other forecasts {stored}", comparison)]
    return [
        (f"On your record: {report.describe_sample()}.", report),
        (f"The stored comparison: these {stored} {PROVENANCE}", comparison),
    ]


def _groups(shown: Overview) -> Component:
    parts: list[Component] = [html.P(CRYING_WOLF)]
    for source, report in _compared(shown):
        scores = [table(tables.score_table(report, score)) for score in ("crps", "rmse")]
        parts += [note(source), *scores]
    return fold("How does it do by kind of storm, and against its rivals?", *parts)


def _sourced(shown: Overview, tabulate: Callable[[Report], ScoreTable]) -> Iterator[Component]:
    """A table of each report, which says where it comes from if there are two."""
    compared = _compared(shown)
    for source, report in compared:
        yield from [note(source)] * (len(compared) > 1)
        yield table(tabulate(report))


def _tails(shown: Overview) -> Component:
    return fold(
        "Does it gain without crying wolf?",
        html.P(
            "The log score punishes small odds on what happened. A tail's CRPS counts only winds "
            "past the base model's 90th or 10th percentile. Brier skill is 0 for odds that never "
            "vary, and 1 for perfect ones."
        ),
        *_sourced(shown, tables.tail_table),
    )


def _extremes(shown: Overview) -> Component:
    report, pair = shown.report, []
    for effect in ("helped", "hurt"):
        cases = tables.extreme_cases(report, effect)
        links = [
            f"?storm={storm}&time={stamp(time)}&lead={report.lead}&outcome={report.outcome}"
            for storm, time in zip(cases["storm"], cases["time"], strict=True)
        ]
        shown_table = tables.extremes_table(report, effect)
        pair.append(table(shown_table, links=() if shown.is_stored else links))
    hint = "Their frames need the real record." if shown.is_stored else "Each opens its frame."
    return fold(
        "Where did it help most, and hurt most?",
        note(f"One time a storm. {hint}"),
        html.Div(pair, className="verification-pair"),
    )
