"""Drives: sprockets and a chain of real links, laid out in a plane.

The sprockets of a drive are called wheels, as in the drive file. Points and vectors are complex numbers in
mm. `design.build_drive` is the entry point. It reads the fields (`spec`), finds a smooth route (`belt`,
`route`), seats real links on it (`links`, `layout`), and then checks, tolerances and rates it (`report`).
"""
