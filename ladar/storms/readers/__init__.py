"""One reader for each format that NHC and CIRA publish, and what the readers share."""
