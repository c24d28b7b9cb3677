"""The one list of panels. The page, the export menu and `ladar export --panel` all read it."""

from ladar.desk.panels import pit

PANELS = {panel.name: panel for panel in (pit.PANEL,)}
