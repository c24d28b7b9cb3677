"""The modes of storms in which the official forecast fails: see docs/reference/modes.md."""
