"""Finding what each version has for each segment. docs/alignment.md describes the method."""
