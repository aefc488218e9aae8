"""Figures of names: their forms, their network and their graph."""
