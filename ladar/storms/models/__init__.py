"""Maps for storms: their features and recipes, and how they are fitted and stored."""
