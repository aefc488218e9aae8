"""From the versions' text to one matrix of passages by terms."""
