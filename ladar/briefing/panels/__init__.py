"""One module a panel. Each draws what stands still when made, and a frame in `show`."""
