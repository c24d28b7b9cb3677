"""The progress of a background job, and the button that cancels it."""

from dash import html
from dash.development.base_component import Component

from components.shell.controls import button, row


def job_status(name: str) -> Component:
    """Shown while the job of that name runs. See `assets/modules/jobs.mjs`."""
    return html.Div(
        [
            row(
                html.Progress(id=f"{name}-progress", max="1"), button("Cancel", id=f"{name}-cancel")
            ),
            html.P(id=f"{name}-message", className="muted"),
        ],
        id=f"{name}-job",
        hidden=True,
    )
