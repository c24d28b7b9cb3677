"""`DiagnosticMap` beside its peers, on real regression data: `python -m benchmarks.regression`."""
