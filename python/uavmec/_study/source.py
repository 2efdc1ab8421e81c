"""The text of a study file, and errors that name its lines and keys."""

import codecs
import math
import re
import sys
import tomllib
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import Any, NoReturn

from .._base import WARNING, InputError, list_shipped

MAX_BYTES = 1 << 20


def _decode(path: Path, data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16")
    if 0 in data[:64]:
        return data.decode("utf-16-le" if data.index(0) % 2 else "utf-16-be")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        print(f"{WARNING}{path} is not UTF-8 and is read as Windows-1252; if its labels "
              "come out wrong, save it as UTF-8", file=sys.stderr)
        return data.decode("cp1252")


class Source:
    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            with open(path, "rb") as file:
                data = file.read(MAX_BYTES + 1)
            if len(data) > MAX_BYTES:
                raise InputError(f"{path}: the file is too large; expected at most 1 MiB")
            self.text = re.sub("\r\n?", "\n", _decode(path, data)).removesuffix("\x1a")
            self.top = tomllib.loads(self.text)
        except OSError as error:
            raise InputError(f"{path}: {error.strerror}; expected a file or one of "
                             + list_shipped())
        except InputError:
            raise
        except (ValueError, RecursionError) as error:
            raise InputError(f"{path}: {error}; expected TOML, with plain quotes around text "
                             "and decimal points in numbers")

    def refuse(self, where: str, problem: str) -> NoReturn:
        """where is a dotted key. Its line is found by looking for its parts in turn."""
        place = 0
        for part in where.split("."):
            pattern = re.compile(rf"(?<![\w-]){re.escape(part)}[\"']?\s*[=.\]]", re.IGNORECASE)
            found = pattern.search(self.text, place)
            place = found.start() if found else place
        line = self.text.count("\n", 0, place) + 1
        raise InputError(f"{self.path}:{line}: {where}: {problem}")

    def table(self, where: str, value: object, keys: Collection[str] = ()) -> dict[str, Any]:
        """With keys, it may hold only those, in any letter case."""
        if not isinstance(value, dict):
            self.refuse(where, "expected a table")
        if not keys:
            return value
        table: dict[str, Any] = {}
        for key, item in value.items():
            if key.lower() not in keys or key.lower() in table:
                self.refuse(f"{where}.{key}".lstrip("."),
                            f"unknown or repeated key; expected one of {', '.join(keys)}")
            table[key.lower()] = item
        return table

    def choose(self, where: str, value: object, choices: Iterable[str]) -> str:
        known = list(choices)
        if not isinstance(value, str) or value not in known:
            self.refuse(where, f"found {value!r}; expected one of {', '.join(known) or 'none'}")
        return value

    def typed(self, where: str, value: Any, kind: type) -> Any:
        if type(value) is not kind:
            wanted = {str: "text in quotes", bool: "true or false", int: "a whole number"}[kind]
            self.refuse(where, f"found {value!r}; expected {wanted}")
        return value

    def scalar(self, where: str, value: object) -> str:
        if isinstance(value, bool):
            return str(int(value))
        if isinstance(value, float) and math.isfinite(value):
            return repr(value).removesuffix(".0")
        if not isinstance(value, (int, str)) or "\0" in str(value):
            self.refuse(where, f"found {value!r}; expected a number, text, true or false")
        return str(value)
