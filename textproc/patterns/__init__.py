"""What is typical in a table of numbers, and what stands out."""
