"""The publications that the strength checks cite in the calculation report."""

from sprocketgen.core import Reference

# The `basis` of a limit or a model that comes from no publication.
RULE_OF_THUMB = "rule of thumb"

DIN_6892 = Reference("DIN 6892", "DIN 6892, calculation of parallel keys")
ASME_SHAFTING = Reference(
    "ASME shafting code", "ASME code for transmission shafting, from a secondary source"
)
EN_1993_1_8 = Reference("EN 1993-1-8", "EN 1993-1-8, design of steel joints, from a secondary source")
TSUBAKI_ANGLE = Reference(
    "Tsubaki's pressure angle", "Tsubaki, formula for the mean pressure angle of the ANSI tooth form"
)
