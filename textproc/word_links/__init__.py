"""Which word of a version stands for which word of the base."""
