"""The stress in a link plate."""

import numpy as np
from matplotlib.figure import Figure

from sprocketgen.core import Units, output_unit, unit_size
from sprocketgen.export.plots.figure import new_figure, own_style
from sprocketgen.rating.findings import PlateStress


@own_style()
def stress_figure(stress: PlateStress, units: Units) -> Figure:
    """Plot the plate's stress in each load case, with a ring round the peak."""
    figure = new_figure(11, 4.2)
    points, unit = stress.points / unit_size(units), output_unit("MPa", units)
    cases = {name: field / unit.size for name, field in stress.cases.items()}
    panels = figure.subplots(1, len(cases))
    levels = np.linspace(0, max(field.max() for field in cases.values()), 21)
    for axes, (name, field) in zip(panels, cases.items(), strict=True):
        tension = np.maximum(field, 0)
        filled = axes.tricontourf(points.real, points.imag, stress.triangles, tension, levels, cmap="turbo")
        peak = points[field.argmax()]
        axes.plot(peak.real, peak.imag, "o", markersize=11, markerfacecolor="none", markeredgecolor="black")
        title = f"Link plate {name}\nPeak stress {field.max():.0f} {unit.label} (circled)"
        axes.set(aspect="equal", title=title, xlabel=f"Distance from the plate's centre ({units})")
        axes.use_sticky_edges = False
    label = f"Maximum principal stress ({unit.label})"
    figure.colorbar(filled, ax=panels, label=label, format="%.0f", shrink=0.8)
    return figure
