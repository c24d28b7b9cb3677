"""Asking the server as the page does, without a browser."""

import base64

import requests

from tests.unpacking import unpack


def ask(url, name, sent):
    """The reply of a running server to an exchange's request."""
    response = requests.post(f"{url}ask/{name}", json=sent, timeout=120)
    response.raise_for_status()
    return response.json()


def latest_time(url, storm):
    """The stamp of a storm's last frame, or "" if the server does not have that storm."""
    shown = unpack(ask(url, "storm", {"query": {"storm": storm}})["answer"])
    return shown["stamps"][-1] if shown["id"] == storm else ""


def encoded(files):
    return {name: base64.b64encode(content).decode() for name, content in files.items()}
