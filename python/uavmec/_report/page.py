"""Pieces of an HTML page that works offline as one file. All text is escaped here."""

import base64
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path

ASSETS = Path(__file__).parent / "assets"


def tag(name: str, text: object) -> str:
    return f"<{name}>{escape(str(text))}</{name}>"


def table(header: Iterable[object], rows: Iterable[Iterable[object]]) -> str:
    lines = ["".join(tag("th", cell) for cell in header),
             *("".join(tag("td", cell) for cell in row) for row in rows)]
    return "<table>" + "".join(f"<tr>{line}</tr>\n" for line in lines) + "</table>"


def image(png: bytes, caption: str) -> str:
    return (f'<figure><img alt="{escape(caption)}" src="data:image/png;base64,'
            f'{base64.b64encode(png).decode()}">{tag("figcaption", caption)}</figure>')


def folded(title: str, body: str) -> str:
    return f"<details>{tag('summary', title)}{body}</details>"


def document(title: str, parts: Sequence[str]) -> bytes:
    return "\n".join([
        '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        '<link rel="icon" href="data:,">', tag("title", title),
        f"<style>{(ASSETS / 'page.css').read_text()}</style></head><body>",
        tag("h1", title), *parts, "</body></html>\n"]).encode(errors="replace")
