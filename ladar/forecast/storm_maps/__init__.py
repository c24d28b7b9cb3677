"""Fitted maps of the official forecast: their inputs, their files, and which one judges."""
