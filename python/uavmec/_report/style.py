"""One look for all figures. Each series differs in marker and dashes, so grey is enough."""

import io
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from .._study.store import write_whole

matplotlib.rcParams.update({
    "font.size": 9, "axes.titlesize": 9,
    "axes.grid": True, "grid.color": "0.9", "axes.axisbelow": True,
    "axes.spines.top": False, "axes.spines.right": False, "legend.frameon": False,
    "lines.linewidth": 1.3, "lines.markersize": 4.5, "errorbar.capsize": 2,
    "pdf.fonttype": 42,  # Publishers refuse Type 3 fonts.
    "text.parse_math": False,  # Labels come from users.
})

# The colours are Okabe and Ito's, for colour-blind readers.
_SCHEMES: dict[str, tuple[str, str, Any]] = {
    "ojoa": ("#000000", "o", "-"),
    "elc": ("#999999", "x", ":"),
    "era": ("#E69F00", "s", "--"),
    "flp": ("#56B4E9", "^", "-."),
    "ocq": ("#CC79A7", "D", (0, (6, 2))),
    "social": ("#009E73", "v", (0, (3, 1, 1, 1, 1, 1))),
    "serial": ("#0072B2", "h", (0, (5, 1))),
    "pipeline": ("#D55E00", "P", (0, (2, 1))),
}
_COLOURS = ("#882255", "#44AA99", "#117733", "#AA7700", "#332288")
_MARKERS = "*<>pX1d"
_DASHES = ("-", "--", "-.", ":", (0, (7, 2, 1, 2)), (0, (1, 3)))

BUDGET: dict[str, Any] = {"color": "0.35", "linewidth": 0.8, "linestyle": (0, (9, 3))}


def get_name(label: str) -> str:
    return label.upper() if label in ("ojoa", "elc", "era", "flp", "ocq") else label


class Styles:
    """Gives a label the same style in every figure of a study."""

    def __init__(self) -> None:
        self._styles = dict(_SCHEMES)

    def get(self, label: str) -> dict[str, Any]:
        i = len(self._styles) - len(_SCHEMES)
        colour, marker, dashes = self._styles.setdefault(label, (
            _COLOURS[i % len(_COLOURS)], _MARKERS[i % len(_MARKERS)], _DASHES[i % len(_DASHES)]))
        return {"color": colour, "marker": marker, "linestyle": dashes, "label": get_name(label)}


def make_panels(count: int, height: float = 3.1,
                share_y: bool = False) -> tuple[Figure, list[Any]]:
    columns = min(count, 3)
    rows = -(-count // columns)
    figure = Figure(figsize=(max(6, 3.4 * columns), height * rows), layout="constrained")
    panels = list(figure.subplots(rows, columns, squeeze=False, sharey=share_y).flat)
    for unused in panels[count:]:
        unused.remove()
    return figure, panels[:count]


def add_legend(figure: Figure) -> None:
    """One legend above all panels."""
    entries = {label: handle for panel in figure.axes
               for handle, label in zip(*panel.get_legend_handles_labels())}
    if entries:
        figure.legend(entries.values(), entries.keys(), loc="lower center", handlelength=3.2,
                      bbox_to_anchor=(0.5, 1), ncol=min(len(entries), 8))


def save(figure: Figure, folder: Path, name: str) -> bytes:
    """Writes it as PDF and as PNG, and returns the second."""
    png = render(figure, "png")
    write_whole(folder / f"{name}.png", png)
    write_whole(folder / f"{name}.pdf", render(figure, "pdf"))
    return png


def render(figure: Figure, kind: str) -> bytes:
    """kind is pdf or png. The bytes do not depend on the date."""
    content = io.BytesIO()
    figure.savefig(content, format=kind, dpi=170, bbox_inches="tight",
                   metadata={"CreationDate": None} if kind == "pdf" else {})
    return content.getvalue()
