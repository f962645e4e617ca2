"""Exact plane geometry of lines and arcs. A point is a complex number, x + iy."""
