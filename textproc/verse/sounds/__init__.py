"""How a line sounds, as far as its spelling tells. One module for each language with rules."""
