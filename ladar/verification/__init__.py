"""How well a map does on past storms, beside the base model, other recipes and rivals."""
