import pytest

from ladar.errors import LadarError
from ladar.geography.places import find_place


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Tampa", "Tampa, Florida"),
        ("Tampa, FL", "Tampa, Florida"),
        ("  tampa fl usa ", "Tampa, Florida"),
        ("Panama City, Florida", "Panama City, Florida"),
        ("key west", "Key West, Florida"),
        ("Cancun", "Cancún, Quintana Roo"),
        ("Cancún, Mexico", "Cancún, Quintana Roo"),
        ("Mexico Beach", "Mexico Beach, Florida"),
        ("Port Aransas", "Port Aransas, Texas"),
        ("Marsh Harbor", "Marsh Harbour, Bahamas"),
        ("Ft. Myers", "Fort Myers, Florida"),
        ("Saint Petersburg, FL", "St. Petersburg, Florida"),
        ("Wilmington, N.C.", "Wilmington, North Carolina"),
        ("San Juan, PR", "San Juan, Puerto Rico"),
        ("Acapulco", "Acapulco de Juárez, Guerrero"),
        ("San Juan", "San Juan, Puerto Rico"),
        ("Miami", "Miami, Florida"),
        ("New York", "New York, New York"),
        ("New York City", "New York, New York"),
        ("Veracruz", "Veracruz, Veracruz"),
        ("Hilo, Hawaii", "Hilo, Hawaii"),
    ],
)
def test_a_town_is_found_as_people_type_it(text, name):
    assert find_place(text).full_name == name


def test_a_town_has_its_position_and_time():
    tampa = find_place("Tampa")
    assert (tampa.lat, tampa.lon) == pytest.approx((27.95, -82.46), abs=0.02)
    assert tampa.zone.key == "America/New_York"


@pytest.mark.parametrize(
    "text",
    ["27.9,-82.5", "27.9N 82.5W", "27.9°N, 82.5°W", "27.9 −82.5", "27.9n82.5w", "27.9,277.5"],
)
def test_a_position_is_read(text):
    place = find_place(text)
    assert (place.lat, place.lon) == pytest.approx((27.9, -82.5))
    assert (place.full_name, place.zone.key) == ("27.9°N 82.5°W", "America/New_York")


def test_a_position_far_at_sea_keeps_a_ships_time():
    assert find_place("25,-45").zone.key == "Etc/GMT+3"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Tampaa", "nearest names are Tampa, Florida"),
        ("Tampa, TX", "nearest names are Tampa, Florida"),
        ("Wilmington", "Wilmington, North Carolina; Wilmington, Delaware"),
        ("Naples", "Naples, Italy; Naples, Florida"),
        ("Panama City", "Panama City, Panama; Panama City, Florida"),
        ("Jamaica", "whole region.*Kingston, Jamaica"),
        ("Florida", "whole region.*Jacksonville, Florida"),
        ("the Florida Keys", "whole region.*Key West"),
        ("qqqqzzzz", "No town.*Give a town"),
        ("", "not a place"),
        ("27.9", "not a place"),
        ("東京", "not a place"),
        ("-97.4,27.8", "latitude comes first"),
        ("27.9N -82.5W", "both a sign and a letter"),
        ("x" * 500, "at most 100"),
    ],
)
def test_a_bad_place_is_refused_with_advice(text, words):
    with pytest.raises(LadarError, match=words):
        find_place(text)
