"""What speaks for a link. Each kind has a function here, and a row in `evidence_weights`."""
