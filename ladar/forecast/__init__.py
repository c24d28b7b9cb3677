"""From cycles to forecasts: outcomes, the fitted storm maps, odds, drafts and what-ifs."""
