"""The parts of the page, one a module: data in, a component or a figure out."""
