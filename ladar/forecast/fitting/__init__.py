"""From a record to storm maps."""
