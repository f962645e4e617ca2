"""Sprockets and a chain of real links, laid out in a plane."""
