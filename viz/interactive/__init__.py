"""Figures that can be zoomed: a scene as a Bokeh plot, which needs no server once it is shown."""
