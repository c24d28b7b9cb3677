"""Reads a place as a person would type it: a town, or a position."""

import difflib
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from math import isfinite

import numpy as np

from ladar.errors import LadarError
from ladar.geography.land import separation
from ladar.geography.regions import regions
from ladar.geography.towns import Place, nearest_town, towns, zone_at_sea

FAR_LARGER = 10  # times the people of its next namesake, at which a town needs no state or country
WELL_KNOWN = 15_000  # people
TOWN_TIME = 300  # km from a town, within which a position keeps that town's time
LONGEST = 100  # characters
SUGGESTIONS = 5

_ANGLE = r"([-+]?(?:\d+\.?\d*|\.\d+))\s*°?\s*"
_POSITION = re.compile(rf"{_ANGLE}(?:([NS])[\s,;/]*|[,;/]\s*|\s+){_ANGLE}([EW])?", re.I | re.A)
_SPELLINGS = {
    "ft": "fort",
    "harbour": "harbor",
    "mt": "mount",
    "st": "saint",
    "ste": "sainte",
    "uk": "gb",
    "usa": "us",
    "usvi": "vi",
}
_HINT = 'Give a town, such as "Tampa, FL", or a position, such as "27.9,-82.5".'


def find_place(text: str) -> Place:
    """Find a town, such as "Tampa" or "Panama City, FL", or read a position, such as "27.9N 82.5W".

    Case, accents and punctuation do not matter. In a position without letters, west is negative.
    A town with ten times the people of any namesake needs no state or country.
    A name that is unknown or ambiguous raises LadarError, with the nearest names.

    >>> find_place("key west").full_name
    'Key West, Florida'
    """
    text = " ".join(text.replace("−", "-").split())
    if len(text) > LONGEST:
        raise LadarError(f"A place has at most {LONGEST} characters. {_HINT}")
    if position := _POSITION.fullmatch(text):
        lat, north_south, lon, east_west = position.groups()
        return place_at(_degrees(lat, north_south, text), _degrees(lon, east_west, text))
    if not any(map(str.isalpha, text)) or not (key := _fold(text)):
        raise LadarError(f'"{text}" is not a place. {_HINT}')
    found = _towns_called(key)
    _refuse_a_region(text, key, found)
    if not found:
        near = _nearest_names(_fold(text.partition(",")[0]))
        advice = f"The nearest names are {_listed(near)}." if near else _HINT
        raise LadarError(f'No town called "{text}" is known. {advice}')
    return _clear_winner(text, found)


def place_at(lat: float, lon: float) -> Place:
    """Make a place of a position in degrees north and east. Raises LadarError if it is none."""
    if not (abs(lat) <= 90 and abs(lon) <= 360):
        raise LadarError(
            f"{lat:g},{lon:g} is not a position: the latitude comes first, and is within ±90°, "
            "and the longitude is within ±360°."
        )
    lon = lon if abs(lon) <= 180 else (lon + 180) % 360 - 180
    zone = zone_at_sea(lon)
    town = nearest_town(lat, lon)
    if town and separation(*np.array([lat, lon, town.lat, town.lon])) <= TOWN_TIME:
        zone = town.zone
    return Place(position_name(lat, lon), lat, lon, zone)


def position_name(lat: float, lon: float) -> str:
    """A position in words: "22.9°N 60.9°W", or "" if it is unknown."""
    if not isfinite(lat + lon):
        return ""
    return f"{abs(lat):.1f}°{'S' if lat < 0 else 'N'} {abs(lon):.1f}°{'W' if lon < 0 else 'E'}"


def _degrees(number: str, side: str | None, text: str) -> float:
    if side and number[0] in "+-":
        raise LadarError(f'"{text}" has both a sign and a letter: write 82.5W or -82.5.')
    return -float(number) if side and side in "SsWw" else float(number)


def _fold(text: str) -> str:
    """Reduce a name to what two spellings of it share."""
    if not text.isascii():
        text = (
            unicodedata.normalize("NFKD", text.replace("–", " ")).encode("ascii", "ignore").decode()
        )
    words = re.findall(r"[a-z0-9]+", text.lower().replace("'", "").replace(".", " "))
    return " ".join(_SPELLINGS.get(word, word) for word in words if word != "the")


@cache
def _index() -> dict[str, list[int]]:
    """The towns of each folded name. "Acapulco de Juárez" is also under "acapulco"."""
    index, shortened = defaultdict(list), defaultdict(list)
    for number, name in enumerate(towns().names):
        key = _fold(name)
        index[key].append(number)
        for each in {key.partition(" de ")[0], key.removeprefix("heroica ")} - {key}:
            shortened[each].append(number)
    for key, found in shortened.items():
        # A short name is its own town's, unless that is smaller than the one with the long name.
        if key not in index or found[0] < index[key][0]:
            index[key] = sorted(index[key] + found)
    return dict(index)


def _towns_called(key: str) -> list[int]:
    """The towns, largest first, whose name is the first words and whose address is the rest."""
    words = key.replace("new york city", "new york").split()
    for length in range(len(words), 0, -1):
        name, rest = " ".join(words[:length]), " ".join(words[length:])
        if found := [town for town in _index().get(name, []) if _is_within(town, rest)]:
            return found
    return []


def _is_within(town: int, address: str) -> bool:
    if not address:
        return True
    *state, country, code = map(_fold, towns().addresses[town].split("|"))
    number = towns().regions[town]
    local = [*state, _fold(regions()[number].name)] if number >= 0 else state
    wider = (country, code)
    spellings = [*local, *wider, *(f"{one} {other}" for one in local for other in wider)]
    return address.replace(" ", "") in {each.replace(" ", "") for each in spellings}


def _refuse_a_region(text: str, key: str, found: list[int]) -> None:
    """Whoever types "Jamaica" does not mean the one in New York. Veracruz is in Veracruz."""
    if key not in _region_names() or (found and _is_within(found[0], key)):
        return
    largest = [town for town in range(len(towns().names)) if _has_address(town, key)][:3]
    advice = f"Name a town there, such as {_listed(largest)}." if largest else _HINT
    raise LadarError(f'"{text}" is a whole region, and not one place. {advice}')


def _has_address(town: int, key: str) -> bool:
    return (towns().addresses[town], towns().regions[town]) in _region_names()[key]


@cache
def _region_names() -> dict[str, set[tuple[str, int]]]:
    """For the folded name of each state, country and region, its towns' addresses and regions."""
    names: dict[str, set[tuple[str, int]]] = {_fold(region.name): set() for region in regions()}
    for address, number in set(zip(towns().addresses, towns().regions.tolist(), strict=True)):
        for name in address.split("|")[::2] + [regions()[number].name] * (number >= 0):
            names.setdefault(_fold(name), set()).add((address, number))
    return names


def _clear_winner(text: str, found: list[int]) -> Place:
    first = towns()[found[0]]
    # Namesakes in one state cannot be told apart by name, so the largest stands for them.
    rivals = [towns()[town] for town in found if towns()[town].within != first.within]
    if any(_contests(rival, first) for rival in rivals):
        raise LadarError(f'Several towns are called "{text}". Say which: {_listed(found)}.')
    return first


def _contests(rival: Place, largest: Place) -> bool:
    """Whoever types "Naples" or "Panama City" here may well mean the one in Florida."""
    is_home, is_rival_home = (10 < each.lat < 50 and each.lon < -50 for each in (largest, rival))
    if is_rival_home and not is_home and rival.population >= WELL_KNOWN:
        return True
    return largest.population < FAR_LARGER * rival.population


def _nearest_names(key: str) -> list[int]:
    """Towns of this very name, then the largest that hold it, then those spelt most like it."""
    index = _index()
    holding = sorted(index[name][0] for name in index if key and f" {key} " in f" {name} ")
    alike = difflib.get_close_matches(key, index, SUGGESTIONS, 0.75)
    return [*index.get(key, []), *holding[:3], *(index[name][0] for name in alike)]


def _listed(found: Iterable[int]) -> str:
    names = list(dict.fromkeys(towns()[town].full_name for town in found))
    return "; ".join(names[:SUGGESTIONS])
