"""Synthetic examples, whose truth is known: the paper's study, and the Method page's lessons."""
