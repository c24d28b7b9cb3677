"""A season's review: how the official forecast, its aids and LADaR did, storm by storm."""
