"""The speed ripple of a drive's driven sprockets."""

from matplotlib.figure import Figure

from sprocketgen.core import quantity_of, rendered
from sprocketgen.drives.report import Report
from sprocketgen.export.plots.figure import GOOD, new_figure, own_style, plain_text


@own_style()
def ripple_figure(report: Report) -> Figure:
    figure = new_figure(9, 5)
    axes = figure.subplots()
    for ripple in report.ripples:
        label = f" {ripple.label}: {ripple.swing:.2f}% peak to peak"
        axes.plot(ripple.turns, ripple.speeds, label=plain_text(label))
    if phased := report.phased:
        distance = rendered(quantity_of(report.values["a_phase"], 2), report.spec.units)
        label = f" {phased.label} in phase, at {distance} centres: {phased.swing:.2f}%"
        axes.plot(phased.turns, phased.speeds, "--", color=GOOD, label=plain_text(label))
    axes.set(
        xlabel="rotation of the driving sprocket through one pitch (°)",
        ylabel="deviation from the mean speed (%)",
    )
    axes.set_title(
        plain_text(f"{report.spec.name}: speed ripple when the driving sprocket turns at a constant speed")
    )
    axes.set_xlim(0, None)
    # Sprockets of equal size in phase have no ripple, and its rounding errors are not worth a plot.
    low, high = axes.get_ylim()
    axes.set_ylim(min(low, -0.05), max(high, 0.05))
    axes.grid()
    figure.legend(loc="outside lower center", ncols=2, frameon=False)
    return figure
