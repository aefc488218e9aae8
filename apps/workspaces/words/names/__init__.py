"""The Names page: who appears, with whom, and under what name."""
