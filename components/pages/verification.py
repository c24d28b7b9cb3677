"""The Verification page: whether a map beats the base model, where, and how surely."""

from dash import html
from dash.development.base_component import Component

from components.pages import verification_figures as figures
from components.pages.verification_tables import table
from components.shell.figure_style import Figure, graph
from ladar.desk.catalog import Catalog
from ladar.desk.overview import Overview, overview
from ladar.errors import LadarError
from ladar.storms.identity import BASINS
from ladar.storms.models.storm_map import span
from ladar.storms.times import stamp
from ladar.storms.verification import tables
from ladar.storms.verification.report import CRYING_WOLF, LIMITS, Report
from ladar.storms.verification.stored import PROVENANCE

HOW_TO_READ = (
    "CRPS scores the whole distribution, and RMSE its mean; lower is better. Percentages are "
    "changes from the base model, and are bold where they are beyond noise. Small figures are 95% "
    "intervals, from resampling whole storms."
)


def layout(catalog: Catalog, *, lead: int, basin: str) -> Component:
    """The page for one lead and basin."""
    try:
        shown = overview(catalog, lead=lead, basin=basin)
    except LadarError as error:
        content: list[Component] = [html.P(str(error), className="caution")]
    else:
        content = [
            *_summary(shown),
            _leads(shown),
            _calibration(shown.report),
            _groups(shown),
            _tails(shown),
            _extremes(shown),
            _section("The samples", table(tables.sample_table(shown.report))),
        ]
    limits = _section("Two limits", html.Ul([html.Li(limit) for limit in LIMITS]))
    return html.Div([_title(lead, basin), *content, limits], className="article verification")


def _address(lead: int, basin: str) -> str:
    return f"?page=verification&lead={lead}&basin={basin}"


def _title(lead: int, basin: str) -> Component:
    links = [
        html.A(
            name,
            href=_address(lead, key),
            className="button",
            **{"aria-current": "true" if key == basin else "false"},  # type: ignore[arg-type]
        )
        for key, name in BASINS.items()
    ]
    return html.Header([html.H1(f"Verification at {lead} h"), html.Nav(links)])


def _section(title: str, *children: Component) -> Component:
    return html.Section([html.H2(title), *children])


def _note(text: str) -> Component:
    return html.P(text, className="muted")


def _summary(shown: Overview) -> list[Component]:
    report = shown.report
    stored = (
        "There is no real record here to score, so this is the stored verification of the map that "
        f"ships with LADaR. {PROVENANCE}"
    )
    cautions = [stored, *report.warnings] if shown.is_stored else report.warnings
    return [
        *(html.P(caution, className="caution") for caution in cautions),
        html.P(report.verdict(), className="verification-verdict"),
        _note(
            f"Scored on {report.describe_sample()}. Map {report.version}: {report.recipe} recipe, "
            f"{report.inputs} inputs, calibrated on {span(report.calibration_seasons)}."
        ),
        _note(HOW_TO_READ),
    ]


def _leads(shown: Overview) -> Component:
    leads = [report.lead for report in shown.leads]
    return table(
        tables.lead_table(shown.leads),
        links=[_address(lead, shown.report.basin) for lead in leads],
        current=leads.index(shown.report.lead),
    )


def _calibration(report: Report) -> Component:
    def card(title: str, hint: str, shown: Figure) -> Component:
        return html.Figure(
            [html.H3(title), graph(shown, height=260), _note(hint)], className="card"
        )

    rapid = report.events.loc[report.events["event"] == "ri", "label"].iloc[0]
    cards = [
        card(
            "PIT values, before and after",
            "A hump means too wide, a U too narrow, and a slope a bias.",
            figures.pit_histogram(report),
        ),
        card(
            f"Reliability of {rapid}",
            "Honest odds lie on the diagonal. Larger marks hold more cases.",
            figures.reliability_diagram(report),
        ),
        card(
            "Skill by season",
            "One season has few storms, so its interval is wide.",
            figures.skill_by_season(report),
        ),
    ]
    return _section(
        "Can the odds be taken at their word?",
        html.Div(cards, className="verification-figures"),
        table(tables.coverage_table(report)),
    )


def _compared(shown: Overview) -> list[tuple[str, Report]]:
    """The reports whose tables to show, each with a word on where it comes from."""
    report, comparison = shown.report, shown.comparison
    if comparison is None:
        return [("For the other recipes and the rivals, run ladar verify --compare.", report)]
    stored = f"were fitted and scored when the map was made, on {comparison.describe_sample()}."
    if report.same_sample(comparison):
        return [(f"The other recipes and the two rivals {stored}", comparison)]
    return [
        (f"On your record: {report.describe_sample()}.", report),
        (f"The stored comparison: these {stored} {PROVENANCE}", comparison),
    ]


def _groups(shown: Overview) -> Component:
    parts: list[Component] = [html.P(CRYING_WOLF)]
    for source, report in _compared(shown):
        scores = [table(tables.score_table(report, score)) for score in ("crps", "rmse")]
        parts += [_note(source), *scores]
    return _section("Scores by kind of storm", *parts)


def _tails(shown: Overview) -> Component:
    parts: list[Component] = [
        html.P(
            "A tail's CRPS counts only winds past the base model's 90th or 10th percentile. "
            "Brier skill is 0 for odds that never vary, and 1 for perfect ones."
        )
    ]
    compared = _compared(shown)
    for source, report in compared:
        parts += [_note(source)] * (len(compared) > 1) + [table(tables.tail_table(report))]
    return _section("Scores that do not reward crying wolf", *parts)


def _extremes(shown: Overview) -> Component:
    report, pair = shown.report, []
    for effect in ("helped", "hurt"):
        cases = tables.extreme_cases(report, effect)
        links = [
            f"?storm={storm}&time={stamp(time)}&lead={report.lead}"
            for storm, time in zip(cases["storm"], cases["time"], strict=True)
        ]
        shown_table = tables.extremes_table(report, effect)
        pair.append(table(shown_table, links=() if shown.is_stored else links))
    hint = "Their frames need the real record." if shown.is_stored else "Each opens its frame."
    return _section(
        "Where the map helped most and hurt most",
        _note(f"One time a storm. {hint}"),
        html.Div(pair, className="verification-pair"),
    )
