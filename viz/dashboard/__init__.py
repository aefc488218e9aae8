"""Several figures as one, and text set as a figure."""
