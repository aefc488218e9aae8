"""A collation as TEI, and as an apparatus for print."""
