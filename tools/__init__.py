"""Generators for the files that follow from the code. `make generated` runs them all."""

from pathlib import Path

ROOT = Path(__file__).parent.parent
