"""The hurricane application: files, the record, cases, maps and frames."""
