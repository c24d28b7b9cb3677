"""Colours, by WCAG 2's measure of contrast."""

import numpy as np
import pytest

from ladar import palette

THEMES = ["light", "dark"]


def contrast(theme, role):
    """Against the paper, from 1 to 21."""

    def luminance(name):
        rgb = np.array(list(bytes.fromhex(palette.colours(theme)[name][1:]))) / 255
        linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
        return linear @ [0.2126, 0.7152, 0.0722] + 0.05

    ratio = luminance(role) / luminance("paper")
    return max(ratio, 1 / ratio)


@pytest.mark.parametrize("theme", THEMES)
def test_a_larger_fault_stands_out_more(theme):
    assert (np.diff([contrast(theme, role) for role in palette.LDS_ROLES]) > 0).all()
    signed = [contrast(theme, role) for role in palette.SIGN_ROLES]
    assert (np.diff(signed[10:]) > 0).all()
    assert (np.diff(signed[:11]) < 0).all()


@pytest.mark.parametrize("theme", THEMES)
def test_small_type_can_be_read(theme):
    inks = [role for role in palette.colours() if role.endswith("ink")]
    inks += ["muted", "over-land", "statistical", "regional", "global", "consensus"]
    assert [role for role in inks if contrast(theme, role) < 4.5] == []
