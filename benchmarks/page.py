"""The page in headless Chromium: stepping, picking a storm, a what-if and a draft."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack
from statistics import median

from benchmarks.measurement import Measurement
from benchmarks.release import builds, compared, spread
from benchmarks.stopwatch import busy_view, chromium, new_tab, settle, show, step_times
from ladar.forecast.catalog import Catalog
from ladar.forecast.diagnoses import diagnosed_cases
from ladar.storms.loading import find_data
from ladar.storms.times import stamp
from tests.browser.desk import Desk

PICKS = 12
ROUNDS, MOVES = 3, 5  # the builds take turns, at a run of steps or of moves
FRAME = 17  # ms


def measure() -> Iterator[Measurement]:
    catalog = Catalog.open()
    view = busy_view(catalog)
    with builds() as both, chromium() as browser, ExitStack() as running:
        with both[0].server(command=[sys.executable, "-m", "benchmarks.plain_dash"]) as server:
            page = new_tab(browser)
            show(page, server.url)
            plain = step_times(page)
            page.close()
        desks = []
        for build in both:
            server = running.enter_context(build.server("--data", find_data(None)))
            page = new_tab(browser)
            show(page, f"{server.url}?storm={view.storm}&time={stamp(view.time)}")
            settle(page)
            desks.append(Desk(page, server.url))
        yield from _steps(*desks, plain)
        moves = _moves_in_turn(desks, "what-if", "#lever-shear", "#hypothesis")
        yield compared("A what-if slider", moves, 0.6)
        for desk in desks:
            desk.page.locator("#what-if-reset").click()
        desks[0].layout("forecast")
        moves = _moves_in_turn(desks, "draft", "#draft-24", '[data-row="24"]')
        yield compared("A wind of a draft", moves, 0.6)
        for desk in desks:
            desk.page.locator("#draft-clear").click()
            desk.page.keyboard.press("Escape")
        desks[0].layout("diagnose")
        yield from _picks(desks, catalog)


def _steps(ours: Desk, release: Desk, plain: list[float]) -> Iterator[Measurement]:
    """The release has one layout, which is the baseline of both of ours."""
    times: dict[str, list[float]] = {"diagnose": [], "forecast": [], "release": []}
    for _ in range(ROUNDS):
        times["release"] += step_times(release.page)
        for layout in ("forecast", "diagnose"):
            times[layout] += step_times(ours.layout(layout).page)
    asked = len(ours.requests)
    for layout in ("diagnose", "forecast"):
        what = f"A step in the {layout.title()} layout"
        pair, also = (times[layout], times["release"]), (f", {asked} requests", "")
        yield compared(what, pair, 0.7, enough=FRAME, also=also, holds=not asked)
    is_quicker = median(times["diagnose"]) < median(plain)
    figures = spread(times["diagnose"]), f"plain Dash: {spread(plain)}"
    yield Measurement("A step, beside plain Dash", *figures, "quicker", is_quicker)


def _moves_in_turn(desks: list[Desk], tool: str, control: str, answer: str) -> list[list[float]]:
    for desk in desks:
        desk.tool(tool)
        settle(desk.page)
    times: list[list[float]] = [[] for _ in desks]
    for _ in range(ROUNDS):
        for own, desk in zip(times, desks, strict=True):
            own += _moves(desk, control, answer)
            settle(desk.page)
    return times


def _moves(desk: Desk, control: str, answer: str) -> list[float]:
    """From each press of ↑ on a tool's control until the text of `answer` has changed."""
    times = []
    for _ in range(MOVES):
        desk.page.evaluate("(it) => stopwatch.arm('keydown', stopwatch.textChanges(it))", answer)
        desk.page.locator(control).press("ArrowUp")
        times.append(desk.page.evaluate("stopwatch.result"))
        desk.page.wait_for_timeout(200)
    return times


def _picks(desks: list[Desk], catalog: Catalog) -> Iterator[Measurement]:
    """Storms from all through the record, picked in the search box."""
    storms = diagnosed_cases(catalog, 24)["storm"].unique()
    first: list[list[float]] = [[], []]
    whole: list[list[float]] = [[], []]
    for storm in storms[:: max(len(storms) // PICKS, 1)][:PICKS]:
        for number, desk in enumerate(desks):
            option = desk.search(storm)
            settle(desk.page)
            desk.page.evaluate("stopwatch.arm('pointerup', stopwatch.allPanelsChange())")
            option.click()
            first[number].append(desk.page.evaluate("stopwatch.result"))
            whole[number].append(desk.page.evaluate("stopwatch.untilWhole()"))
            settle(desk.page)
    yield compared("A storm not yet cached, until its first frame", first, 0.6)
    yield compared("The same, until all of its frames have come", whole, None)
