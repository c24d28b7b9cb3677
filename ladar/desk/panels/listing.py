"""The one list of panels. The page, the export menu and `ladar export --panel` all read it."""

from importlib import import_module

from ladar.desk.panels.panel import Panel

# Modules of this package, in the order of the number keys and of a sheet. Each has a `PANEL`.
_MODULES = (
    "intensity",
    "track",
    "landfall",
    "scatter",
    "predictors",
    "pit",
    "pdf",
    "leads",
    "odds",
)

PANELS: dict[str, Panel] = {
    panel.name: panel for panel in (import_module(f"{__package__}.{m}").PANEL for m in _MODULES)
}
