"""The probability of line of sight by elevation, among buildings and by the published curves."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import uavmec

# Al-Hourani's a and b.
CURVES = {"suburban": (4.88, 0.43), "urban": (9.61, 0.16), "dense-urban": (12.08, 0.11),
          "high-rise": (27.23, 0.08)}
MUNICH = Path(uavmec.__file__).with_name("studies") / "city" / "munich.geojson"


def measure(buildings: object, environment: str, runs: int = 40) -> pd.Series:
    """The share of links in line of sight, in bands of 5 degrees, under a UAV at 100 m."""
    links = []
    for run in range(1, runs + 1):
        x, y = np.random.default_rng(run).uniform(200, 400, 2)
        tasks = uavmec.run("elc", buildings=buildings, environment=environment, area=600, uavX=x,
                           uavY=y, uds=2000, slots=1, fidelity="analytic", RngRun=run).tasks
        elevation = np.degrees(np.arctan2(100, np.hypot(tasks.x_m - x, tasks.y_m - y)))
        links.append(pd.DataFrame({"band": 5 * np.round(elevation / 5), "los": tasks.los}))
    return pd.concat(links).groupby("band").los.mean().loc[15:85]


if __name__ == "__main__":
    figure, panels = plt.subplots(1, 4, figsize=(11, 3), sharey=True, layout="constrained")
    angles = np.linspace(0, 90, 91)
    shares = {name: measure("generated", name) for name in CURVES}
    shares["Munich"] = measure(MUNICH, "urban")
    for panel, (name, (a, b)) in zip(panels, CURVES.items()):
        panel.plot(angles, 1 / (1 + a * np.exp(-b * (angles - a))), "k", label="published curve")
        panel.plot(shares[name], "o", color="#0072B2", markersize=4, label="generated cities")
        panel.set(title=name, xlabel="Elevation (degrees)", xticks=range(0, 91, 15))
    panels[0].set_ylabel("Probability of line of sight")
    panels[1].plot(shares["Munich"], "s", color="#D55E00", markersize=4, label="Munich")
    panels[1].legend(loc="lower right", fontsize="small")
    figure.savefig("line-of-sight.png", dpi=110)
    print(pd.DataFrame(shares).loc[[30, 45, 60]].round(2))
