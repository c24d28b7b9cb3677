"""The drawer's tools, one a module."""
