"""The standard sizes that are tabulated in Python source, tested through the code that uses them."""

import math

import ezdxf
import pytest

from sprocketgen import make
from sprocketgen.geometry.fits import grade_width
from sprocketgen.geometry.outlines.rule import Outline
from sprocketgen.mounts.bushes.table import QD, bushes
from sprocketgen.mounts.holes.bolt_grades import BOLT_GRADES, bolt_for, shear_limit
from sprocketgen.mounts.threads import core_diameter
from tests.tables.support import INCH, inch_thread, published, table

MPA_PER_KSI = 6.894757
SAE_KSI = {"SAE 2": 60, "SAE 5": 105, "SAE 8": 150}
SURVEY_FOOT = 1000 * 1200 / 3937
# The size in mm of each $INSUNITS unit, by ezdxf's name for it.
DXF_UNITS = {
    "Inches": INCH,
    "Feet": 12 * INCH,
    "Yards": 36 * INCH,
    "Miles": 5280 * 12 * INCH,
    "Mils": INCH / 1e3,
    "Microinches": INCH / 1e6,
    "Angstroms": 1e-7,
    "Nanometers": 1e-6,
    "Microns": 1e-3,
    "Millimeters": 1,
    "Centimeters": 10,
    "Decimeters": 100,
    "Meters": 1e3,
    "Kilometers": 1e6,
    "USSurveyFeet": SURVEY_FOOT,
    "USSurveyInch": SURVEY_FOOT / 12,
}


def dimension(symbol, **fields):
    return make("32B", 60, **fields).dimensions[symbol]


@pytest.mark.parametrize("grade", range(7, 15))
def test_grades_derived_from_other_grades_are_the_published_ones(grade):
    for source in published("iso286_grades"):
        width = grade_width(source.number("to_mm"), grade)
        assert width == pytest.approx(source.number(f"IT{grade}_um") / 1000), source.place(f"IT{grade}_um")


@pytest.mark.parametrize("grade", BOLT_GRADES.options)
def test_bolt_strength_follows_from_the_grade(grade):
    if grade in SAE_KSI:
        tensile = SAE_KSI[grade] * MPA_PER_KSI
    elif grade.startswith("A"):
        tensile = 10 * int(grade.split("-")[1])
    else:
        tensile = 100 * int(grade.split(".")[0])
    # EN 1993-1-8, table 3.4.
    share = 0.6 if grade in ("4.6", "5.6", "8.8") else 0.5
    assert shear_limit(grade).result.value == pytest.approx(share * tensile / 1.25, rel=0.001)


def test_thread_diameters_follow_from_the_60_degree_profile():
    height = math.sqrt(3) / 2
    assert core_diameter(10, 1) == pytest.approx(10 - 5 / 4 * height, abs=1e-4)
    # ISO 898-1 takes the mean of the pitch and root diameters; ASME B1.1 takes 9/8 of the profile's height.
    assert bolt_for(11, "8.8")[1] == pytest.approx(math.pi / 4 * (10 - 13 / 12 * height * 1.5) ** 2, rel=1e-4)
    diameter, threads = inch_thread("1/2")
    area = math.pi / 4 * ((diameter - 9 / 8 * height / threads) * INCH) ** 2
    assert bolt_for(13.5, "SAE 5")[1] == pytest.approx(area, rel=1e-4)


def test_bush_tapers():
    """Taper-Lock has 8° included (Dodge, "Bushings & Hubs"), and QD has 3/4 in per foot on the diameter."""
    for name, bush in bushes().items():
        if bush.family == QD:
            assert 12 * bush.taper == pytest.approx(3 / 4), name
        else:
            assert 2 * math.degrees(math.atan(bush.taper / 2)) == pytest.approx(8), name


@pytest.mark.parametrize("bore", [22, 22.5, 130, 131])
def test_a_given_keyway_depth_has_the_tolerance_of_the_din_table(bore):
    row = next(row for row in table("keyways_din6885") if bore <= row.number("bore_to_mm"))
    size = dimension("d_key", bore=bore, keyway_width=6, keyway_depth=3)
    assert size.deviations[1] == pytest.approx(row.number("t2_tol_plus_mm"))


@pytest.mark.parametrize(("bore", "plus"), [(2.25, 0.002), (2.75, 0.003), (4.5, 0.003), (5.5, 0.004)])
def test_ansi_keyway_tolerances_are_as_transcribed(bore, plus):
    """No source confirms these, and the product marks them as unconfirmed."""
    fields = {"bore": f"{bore}in", "keyway": "ansi"}
    assert dimension("b_key", **fields).deviations[1] == pytest.approx(plus * INCH)
    assert dimension("d_key", **fields).deviations[1] == pytest.approx(0.010 * INCH)


@pytest.mark.parametrize("unit", DXF_UNITS)
def test_dxf_units(tmp_path, unit):
    document = ezdxf.new(units=ezdxf.enums.InsertUnits[unit])
    side = 20 / DXF_UNITS[unit]
    document.modelspace().add_lwpolyline([(0, 0), (side, 0), (side, side), (0, side)], close=True)
    document.saveas(tmp_path / "square.dxf")
    outline = Outline().parse(tmp_path / "square.dxf")
    assert outline.contours[0].polygon(1e-5).area == pytest.approx(400, rel=1e-4)
