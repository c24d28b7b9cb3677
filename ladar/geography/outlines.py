"""The lines of the map, from Natural Earth at 1:10 million."""

STEPS_A_DEGREE = 1000  # positions are stored as whole numbers of these
