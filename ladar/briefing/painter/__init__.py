"""Paints any picture of `ladar.desk.panels.marks` with matplotlib. It knows no panel.

Lengths are the marks' own pixels, counted from the top left, and each is drawn as one point.
"""
