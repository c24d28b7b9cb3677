"""Speed and memory, each against a baseline. Run with `python -m benchmarks`."""
