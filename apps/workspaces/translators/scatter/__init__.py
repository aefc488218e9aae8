"""The scatter plot of the Timeline page."""
