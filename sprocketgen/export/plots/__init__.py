"""Plots, drawn with matplotlib on figures of their own: no window opens and no global state changes."""
