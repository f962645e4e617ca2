"""Plots of a meshing simulation and of the feasibility map."""

import math
import textwrap
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure

from sprocketgen.core import Message, Units, mm, rendered, unit_size
from sprocketgen.export.plots.figure import ACCENT, FAINT, GOOD, INK, new_figure, own_style, plain_text
from sprocketgen.teeth.meshing.feasibility import ANGLES, REDUCTIONS, Cell
from sprocketgen.teeth.meshing.study import Study


@own_style()
def mesh_figure(study: Study, name: str, units: Units) -> Figure:
    """Plot the path of a pin and the chain's speed, each against the plain polygon and the ideal."""
    figure = new_figure(9, 7.5)
    upper, lower = figure.subplots(2)
    _plot_path(upper, study, units)
    _plot_speed(lower, study)
    reduction = study.values["polygon_reduction"].in_units(units)
    title = f"{name}: chordal rise reduced by {reduction.value:.0f}%\n({reduction.source})"
    figure.suptitle(plain_text(title))
    return figure


def _plot_path(axes: Axes, study: Study, units: Units) -> None:
    run, size = study.engagement, unit_size(units)
    step, radius, pitch = math.tau / run.teeth, run.seat_radius / size, study.toothing.pitch / size
    # Each pin takes the place of the one ahead of it, so together they trace one pin's path.
    trace = np.concatenate([run.pins[:-1, index] for index in range(run.pins.shape[1] - 1, 0, -1)]) / size
    arc = 1j * radius * np.exp(-1j * np.linspace(-step / 2, step / 2, 60))
    polygon = np.concatenate([arc - pitch * shift for shift in (3, 2, 1, 0)] + [arc * np.exp(-1j * step)])
    level = run.teeth * pitch / math.tau
    seated = 1j * radius * np.exp(-1j * np.linspace(math.acos(level / radius), 1.5 * step, 60))
    ideal = np.append(complex(-3 * pitch, level), seated)
    axes.plot(polygon.real, polygon.imag - radius, color=FAINT, linewidth=3, label="ordinary chain")
    axes.plot(ideal.real, ideal.imag - radius, "--", color=GOOD, label="ideal (no chordal action)")
    axes.plot(trace.real, trace.imag - radius, color=ACCENT, label="this chain, simulated")
    reach = max(run.polygon_rise, float(run.seat_radius - run.heights.min())) / size
    axes.set_xlim(-3 * pitch, 1.2 * pitch)
    axes.set_ylim(-2.2 * reach, max(trace.imag.max() - radius, 0) + 0.4 * reach)
    axes.set_xlabel(f"Distance along the chain from the sprocket centre ({units})")
    axes.set_ylabel(f"Height from top of pitch circle ({units})")
    title = Message("Path of a pin: chordal rise {} (ordinary chain: {})", mm(run.rise), mm(run.polygon_rise))
    axes.set_title(rendered(title, units), color=INK)
    axes.legend(loc="lower left", frameon=False)
    axes.grid()


def _plot_speed(axes: Axes, study: Study) -> None:
    run = study.engagement
    step, level = math.tau / run.teeth, run.teeth * study.toothing.pitch / math.tau
    turned = (np.arange(len(run.speeds)) + 0.5) / len(run.speeds) * step
    polygon = run.seat_radius * np.cos(turned - step / 2)
    axes.plot(np.degrees(turned), 100 * (polygon / level - 1), color=FAINT, linewidth=3)
    axes.plot(np.degrees(turned), 100 * (run.speeds / level - 1), color=ACCENT)
    axes.axhline(0, color=GOOD, linestyle="--")
    axes.set_xlim(0, math.degrees(step))
    axes.set(xlabel="Sprocket rotation through one pitch (°)", ylabel="Difference from mean speed (%)")
    polygon_swing = study.values["polygon_swing"].value
    title = f"Chain speed: variation {run.speed_swing:.2f}% (ordinary chain: {polygon_swing:.2f}%)"
    axes.set_title(title, color=INK)
    axes.grid()


@own_style()
def map_figure(cells: Sequence[Cell], name: str) -> Figure:
    figure = new_figure(11, 6)
    axes = figure.subplots()
    grades = np.array([("pass", "warn", "fail").index(cell.status) for cell in cells])
    colours = ListedColormap(["#cfe8d5", "#fbeab8", "#f3c9c2"])
    axes.pcolormesh(grades.reshape(len(ANGLES), -1), cmap=colours, vmin=0, vmax=2, edgecolors="white")
    for cell in cells:
        lines = [] if cell.gain is None else [f"{round(cell.gain)}%"]
        lines += [line for reason in cell.reason.split("; ") for line in textwrap.wrap(reason, 21)]
        place = REDUCTIONS.index(cell.reduction) + 0.5, ANGLES.index(cell.pressure_angle) + 0.5
        axes.text(*place, "\n".join(lines), ha="center", va="center", size=8 if cell.reason else 11)
    axes.set_xticks(np.arange(len(REDUCTIONS)) + 0.5, [f"{reduction:g}" for reduction in REDUCTIONS])
    axes.set_yticks(np.arange(len(ANGLES)) + 0.5, [f"{angle:g}°" for angle in ANGLES])
    title = f"{name}: usable involute tooth forms\n"
    title += "Green passes, yellow has a warning, red fails. The percentage is the chordal rise reduction."
    xlabel = "Pitch circle reduction (fraction of the pitch)"
    axes.set(xlabel=xlabel, ylabel="Pressure angle", title=plain_text(title))
    return figure
