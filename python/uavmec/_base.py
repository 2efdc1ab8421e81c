"""What the other modules share: where the package's files are, its errors and its messages."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
# An installed package holds the program. In a checkout it is in the build folder.
PROGRAMS = _PACKAGE / "bin" if (_PACKAGE / "bin").is_dir() else _PACKAGE.parents[1] / "build/bin"
SHIPPED = _PACKAGE / "studies"
ERROR = "uav-mec: error: "
WARNING = "uav-mec: warning: "


def list_shipped() -> str:
    return ", ".join(sorted(file.stem for file in SHIPPED.glob("*.toml")))


def has_legs(controls: str) -> bool:
    """Whether a run with these controls writes legs.csv."""
    return bool({"split", "hold"} & {*controls.split(",")})


class InputError(ValueError):
    """Something that the user gave cannot be accepted. The message is one line."""


class SimulationError(RuntimeError):
    """The simulator could not start, or ended for a reason that is not in the input."""
