"""Writes files. The only layer that imports ezdxf, matplotlib or the CAD kernel, and only when asked to."""
