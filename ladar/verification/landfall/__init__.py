"""How well the odds of landfall do on past storms, beside the official track."""
