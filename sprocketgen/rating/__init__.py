"""Whether a drive will last: forces, pressures and selection. Pure arithmetic, with no CAD."""
