"""The public classes and functions, which the package exports."""
