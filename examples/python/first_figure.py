"""A scheme of one's own beside two others, with confidence intervals, in first-figure.png."""

import matplotlib.pyplot as plt
import numpy as np
import uavmec
from best_five import BestFive
from scipy import stats

schemes: dict[str, str | uavmec.Scheme] = {"ojoa": "ojoa", "pipeline": "pipeline",
                                           "best five": BestFive()}
crowds, runs = [5, 10, 20], range(1, 6)
for label, scheme in schemes.items():
    costs = np.array([[uavmec.run(scheme, uds=uds, RngRun=run).summary["mean_cost"] / uds
                       for run in runs] for uds in crowds])
    half_width = stats.t.ppf(0.975, len(runs) - 1) * stats.sem(costs, axis=1)
    plt.errorbar(crowds, costs.mean(axis=1), half_width, label=label, marker="o", capsize=3)
plt.xticks(crowds)
plt.xlabel("UDs")
plt.ylabel("Cost per UD and slot, with 95% confidence intervals")
plt.legend()
plt.savefig("first-figure.png")
