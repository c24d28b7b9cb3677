"""Asking the server as the page does, without a browser."""

import base64

import requests

from tests.unpacking import unpack


def body(name, sent, *, delivers=None):
    outputs = [(f"{name}-reply", "data"), *([delivers] if delivers else [])]
    return {
        "output": f"..{'...'.join('.'.join(output) for output in outputs)}..",
        "outputs": [{"id": target, "property": prop} for target, prop in outputs],
        "inputs": [{"id": f"{name}-request", "property": "data", "value": sent}],
        "changedPropIds": [f"{name}-request.data"],
    }


def ask(url, name, sent, **options):
    """The reply of a running server to an exchange's request."""
    response = requests.post(
        f"{url}_dash-update-component", json=body(name, sent, **options), timeout=120
    )
    response.raise_for_status()
    return response.json()["response"][f"{name}-reply"]["data"]


def latest_time(url, storm):
    """The stamp of a storm's last frame, or "" if the server does not have that storm."""
    shown = unpack(ask(url, "storm", {"query": {"storm": storm}})["answer"])
    return shown["stamps"][-1] if shown["id"] == storm else ""


def encoded(files):
    return {name: base64.b64encode(content).decode() for name, content in files.items()}
