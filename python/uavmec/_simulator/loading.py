"""Makes the scheme and the model that "FILE.py:CLASS" names."""

import ast
import importlib
import inspect
import os
import sys
import threading
from pathlib import Path
from types import ModuleType
from typing import Any

from .._base import InputError
from .._model import Model
from .._schemes import Decider
from .flags import names_a_model
from .model_calls import ModelCalls

_loading = threading.RLock()
# The last file's folder, whether that was added to the path, and the modules loaded before it.
_last: tuple[Path, bool, set[str]] | None = None


def names_a_file(scheme: str) -> bool:
    return scheme.endswith(".py") or ".py:" in scheme


def split_class(flag: str, text: str) -> tuple[str, str]:
    file, _, name = text.rpartition(":")
    if not file.endswith(".py") or not name.isidentifier():
        raise InputError(f"{flag} {text}: expected FILE.py:CLASS")
    return file, name


def _comes_from(name: str, folder: Path) -> bool:
    """Whether this loaded module is one of the folder's own files or packages."""
    module = sys.modules.get(name.partition(".")[0])
    places = getattr(module, "__path__", None) or [getattr(module, "__file__", None) or "/"]
    return any(Path(place).resolve().parent == folder.resolve() for place in places)


def _forget_last() -> None:
    """Else the next file would get the last one's neighbours, or an old version of its own."""
    if _last is None:
        return
    folder, added, before = _last
    # Compiled extensions cannot be loaded twice.
    for name in [name for name in list(sys.modules)
                 if name.partition(".")[0] not in before and _comes_from(name, folder)
                 and not (getattr(sys.modules[name], "__file__", "") or "").endswith(".so")]:
        del sys.modules[name]
    if added and str(folder) in sys.path:
        sys.path.remove(str(folder))
    importlib.invalidate_caches()


def _refuse_namesakes(path: Path, source: ast.Module) -> None:
    for node in ast.walk(source):
        names = ([alias.name for alias in node.names] if isinstance(node, ast.Import)
                 else [node.module or ""] if isinstance(node, ast.ImportFrom) else [])
        for name in (name.partition(".")[0] for name in names):
            beside = any((path.parent / file).is_file()
                         for file in (f"{name}.py", f"{name}/__init__.py"))
            if beside and name in sys.modules and not _comes_from(name, path.parent):
                raise InputError(f"{path} imports {name}, but another module of that name is "
                                 "loaded already; expected the one beside it to have its own name")


def _execute(path: Path, anew: bool) -> ModuleType:
    global _last
    if anew:
        _forget_last()
    folder = str(path.parent)
    added = folder not in sys.path
    if anew:
        _last = (path.parent, added, set(sys.modules))
    source = ast.parse(path.read_bytes(), path)
    _refuse_namesakes(path, source)
    module = ModuleType(f"_uavmec_scheme_{path.stem}")
    module.__file__ = str(path)
    # Dataclasses and copies look their module up.
    sys.modules[module.__name__] = module
    # Python would take cached bytecode for a file that is rewritten within a second.
    caching, sys.dont_write_bytecode = sys.dont_write_bytecode, True
    sys.path.insert(0, folder)
    try:
        exec(compile(source, path, "exec"), vars(module))
    finally:
        sys.dont_write_bytecode = caching
        sys.path.remove(folder)
        # For imports inside its functions. At the end, it hides nothing from other code.
        sys.path += [folder] * added
    return module


def _find(flag: str, text: str, base: type, expected: str, modules: dict[Path, ModuleType]) -> Any:
    file, name = split_class(flag, text)
    path = Path(file).absolute()
    if not path.is_file():
        raise InputError(f"{flag} {text}: there is no file {file}")
    if path not in modules:
        # Two files of one folder share the modules beside them.
        modules[path] = _execute(path, anew=all(path.parent != other.parent for other in modules))
    found = {key: value for key, value in vars(modules[path]).items() if inspect.isclass(value)
             and issubclass(value, base) and value is not base and not inspect.isabstract(value)}
    if name not in found:
        raise InputError(f"{flag} {text}: expected {expected}; the file has "
                         f"{', '.join(found) or 'none'}")
    return found[name]


def load(scheme: Any, model: object) -> tuple[Any, ModelCalls | None]:
    """Each as it is given, or made from its file, which can import those beside it.

    Each call reads the files anew, and one that has both classes only once. A class that is named
    as both is made once.
    """
    modules: dict[Path, ModuleType] = {}
    with _loading:
        if isinstance(model, (str, os.PathLike)):
            text = os.fsdecode(model)
            model = None if not names_a_model(text) else _find(
                "model", text, Model, "a class derived from uavmec.Model", modules)()
        if isinstance(scheme, str) and names_a_file(scheme):
            kind = _find("scheme", scheme, Decider, "a Scheme or FleetScheme with a method "
                         "decide, or an Agent with act", modules)
            scheme = model if type(model) is kind else kind()
    return scheme, None if model is None else ModelCalls(model)
