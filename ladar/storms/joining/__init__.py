"""Joins the tables that the readers give into one record."""
