"""A table of specs in; a folder of parts, an index and a catalogue out."""
