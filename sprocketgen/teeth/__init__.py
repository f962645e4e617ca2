"""Tooth forms: a chain and a tooth count in, dimensions and the exact outline out."""
