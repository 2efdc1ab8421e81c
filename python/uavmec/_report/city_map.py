"""The buildings and no-fly zones that a run has written beside its results, for its replay."""

import json
from pathlib import Path
from typing import Any

from .._base import InputError

FILE = "run-map.geojson"
# Keeps the page small enough to open.
MAX_DRAWN = 30_000

KEY = ('<p class="key">Buildings are grey, and the taller the darker. A red outline marks a UD '
       "with no line of sight to its site, or else to the best one, and a red band the link of "
       "such an upload. No-fly zones are pink. A map from OpenStreetMap is © its "
       "contributors.</p>")


def read_shapes(folder: Path, summary: Any) -> list[tuple[float | None, list[Any]]]:
    """The height and the rings of each. A no-fly zone has no height."""
    if summary.get("buildings", "") == summary.get("noFly", "") == "":
        return []
    try:
        features = json.loads((folder / FILE).read_bytes())["features"]
        return [(None if "no_fly" in one["properties"] else float(one["properties"]["height"]),
                 [[(round(x, 1), round(y, 1)) for x, y in ring]
                  for ring in one["geometry"]["coordinates"]]) for one in features]
    except (OSError, ValueError, KeyError, TypeError) as error:
        cause = error.strerror if isinstance(error, OSError) else repr(error)
        raise InputError(f"{folder / FILE}: {cause}; expected the map that ./uav-mec run wrote")


def keep_tallest(shapes: list[tuple[float | None, list[Any]]]) -> list[Any]:
    """At most MAX_DRAWN, in the order in which to draw them: the zones over the tallest."""
    return sorted(shapes, key=lambda shape: (shape[0] is None, shape[0]))[-MAX_DRAWN:]
