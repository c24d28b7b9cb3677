"""Slides, sheets, replays and tables for export, drawn with no browser and no network."""
