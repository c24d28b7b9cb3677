"""From a record and its maps to frames: all that the page, a briefing or a CSV shows."""
