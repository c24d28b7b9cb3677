"""The modes of storms in which the official forecast fails. docs/modes.md explains them."""
