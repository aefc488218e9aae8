"""How the elements of a web page become paragraphs with roles."""
