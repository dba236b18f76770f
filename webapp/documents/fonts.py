"""The PDF's typeface, and what stands in for the characters that it lacks."""

import logging
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import typst
from fontTools.ttLib import TTFont

FAMILY = "Source Sans Pro"

logger = logging.getLogger(__name__)


class Typefaces(NamedTuple):
    fonts: typst.Fonts
    families: list[str]
    missing: set[str]
    """Characters that no font has."""


@cache
def font_folder() -> Path:
    package = find_spec("font_source_sans_pro")
    assert package and package.origin
    return Path(package.origin).parent / "files"


def typefaces_for(characters: set[str]) -> Typefaces:
    """The computer's own fonts are looked at only for characters that the shipped one lacks."""
    shipped = _characters(str(font_folder() / "SourceSansPro-Regular.otf"), 0)
    missing = {char for char in characters - shipped if not char.isspace()}
    if not missing:
        return Typefaces(_fonts(system=False), [FAMILY], missing)
    fonts, families = _fonts(system=True), [FAMILY]
    plainest: dict[str, typst.FontInfo] = {}
    for face in sorted(fonts.fonts(), key=_preference):
        plainest.setdefault(face.family, face)
    for family, face in plainest.items():
        if missing and face.path and (found := missing & _characters(face.path, face.index)):
            families.append(family)
            missing -= found
    return Typefaces(fonts, families, missing)


def _preference(face: typst.FontInfo) -> tuple[bool, int, bool, bool, str]:
    return face.style != "normal", abs(face.weight - 400), "Sans" not in face.family, "Mono" in face.family, face.family


@cache
def _fonts(system: bool) -> typst.Fonts:
    return typst.Fonts(include_system_fonts=system, font_paths=[font_folder()])


@lru_cache(maxsize=16)
def _characters(path: str, index: int) -> frozenset[str]:
    try:
        with TTFont(path, fontNumber=index, lazy=True) as font:
            # Numbered glyphs spare reading their names, which takes seconds in a CJK font.
            font.setGlyphOrder([str(number) for number in range(font["maxp"].numGlyphs)])
            return frozenset(map(chr, font.getBestCmap() or ()))
    except Exception:
        logger.warning("The font %s could not be read", path)
        return frozenset()
