"""Land, coasts, islands, towns and the map's projection. It knows nothing of storms."""
