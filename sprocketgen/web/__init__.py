"""The configurator in the browser: a thin layer on the library."""
