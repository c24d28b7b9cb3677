"""Export: the formats on offer, and a replay's progress."""

from dash import html
from dash.development.base_component import Component

from components.shell.controls import attributes, button, row, select
from components.shell.job import job_status
from components.shell.slots import Slots
from ladar.briefing.exporting import REPLAYS, STILLS, formats, layouts, slide_text
from ladar.desk.scene import Scene


def layout() -> list[Component]:
    def offer(extension: str, job: str) -> Component:
        wiring = attributes(data_format=extension, data_job=job)
        return button(extension.upper(), id=f"export-{extension}", **wiring)

    replays = [offer(each, "replay") for each in REPLAYS if each in formats()]
    lacking = "" if "mp4" in formats() else "MP4 needs ffmpeg on the server."
    return [
        html.P("An export shows what you see, at 16:9.", className="muted"),
        select("What to export", layouts(), id="export-panel"),
        html.H3("This frame"),
        row(*(offer(each, "still") for each in STILLS)),
        html.H3("The slide's bullets"),
        row(button("Copy as text", id="copy-bullets"), html.Span(id="copied", role="status")),
        html.Details([html.Summary("Show the text"), html.P(id="bullets")], id="bullets-fold"),
        html.H3("The storm's replay"),
        row(*replays, html.Span(lacking, className="muted")),
        job_status("replay"),
        html.H3("The storm's numbers at every lead, in knots"),
        offer("csv", "still"),
        html.H3("A link to this view"),
        button("Copy link", id="copy-link"),
        html.P(
            "This storm is from your own files, which stay in this tab. The link shows it "
            "nowhere else, so send the files or an export instead.",
            id="link-warning",
            className="caution",
            hidden=True,
        ),
        html.P(id="view-link", className="muted"),
        html.P(id="export-status", role="status", hidden=True),
    ]


def frame_slots(scene: Scene) -> Slots:
    """The text comes with each frame, since a browser lets a page copy only during a gesture."""
    return {"bullets": slide_text(scene)}
