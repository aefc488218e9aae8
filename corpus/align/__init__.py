"""Finding what each version has for each segment. docs/methods/alignment.md has the method."""
