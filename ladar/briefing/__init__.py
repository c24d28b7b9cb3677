"""Briefing sheets, replays and tables for export, drawn with no browser and no network."""

from ladar.briefing.exporting import PANELS, export, file_name, formats, render

__all__ = ["PANELS", "export", "file_name", "formats", "render"]
