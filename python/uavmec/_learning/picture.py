"""A step as a picture from above."""

import numpy as np
from matplotlib import colormaps
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from numpy.typing import NDArray

from .steps import Step
from .._simulator.worker import Numbers, Episode


def draw_step(episode: Episode, step: Step, trail: Numbers) -> NDArray[np.uint8]:
    """trail has the sites' places at each step so far."""
    figure = Figure(figsize=(5.12, 5.12), dpi=100)
    canvas = FigureCanvasAgg(figure)
    axes = figure.add_axes((0.15, 0.1, 0.8, 0.8))
    colours = colormaps["tab10"](np.arange(episode.sites) % 10)
    sites, uds = np.split(step.scene, [episode.sites])
    served = uds[uds[:, 2] >= 0]
    servers = served[:, 2].astype(int)

    x, y = np.subtract(episode.centre, episode.side / 2)
    axes.add_patch(Rectangle((x, y), episode.side, episode.side, color="0.95", zorder=0))
    axes.add_collection(LineCollection(list(np.stack([served[:, :2], sites[servers, :2]], axis=1)),
                                       colors=colours[servers], linewidths=0.6, alpha=0.6))
    axes.scatter(uds[:, 0], uds[:, 1], 14, "0.6")
    axes.scatter(served[:, 0], served[:, 1], 18, colours[servers])
    for uav, colour in enumerate(colours):
        axes.plot(trail[:, uav, 0], trail[:, uav, 1], color=colour, linewidth=1.5)
    for kind, marker in ((slice(episode.uavs, None), "s"), (slice(episode.uavs), "^")):
        axes.scatter(sites[kind, 0], sites[kind, 1], 110, colours[kind], marker=marker,
                     edgecolors="black", zorder=3)

    # Nothing fences a UAV in, so the view widens to follow it.
    half = 1.05 * max(episode.side / 2, np.abs(trail - episode.centre).max())
    axes.set(xlim=(episode.centre[0] - half, episode.centre[0] + half), xlabel="x (m)",
             ylim=(episode.centre[1] - half, episode.centre[1] + half), ylabel="y (m)",
             title=f"After {step.slot} of {episode.slots} slots: {len(served)} UDs offloaded")
    canvas.draw()
    return np.array(np.asarray(canvas.buffer_rgba())[:, :, :3], dtype=np.uint8)
