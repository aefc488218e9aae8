"""A codebook, and the use of its codes on the text."""
