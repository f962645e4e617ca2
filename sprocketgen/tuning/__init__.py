"""Searches over a silent-chain wheel's parameters: what is feasible, and what runs most smoothly."""
