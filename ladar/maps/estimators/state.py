"""What a fit has learnt, as named arrays."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, fields

import numpy as np

from ladar.errors import LadarError
from ladar.maps.estimators.features import Scaling

State = dict[str, np.ndarray]


def gather(scaling: Scaling, weights: State, family: str) -> State:
    """A network's state. `family` is the name of that of its curves, if they have one."""
    state = {f"scaling.{name}": array for name, array in asdict(scaling).items()}
    state |= {f"weights.{name}": array for name, array in weights.items()}
    if family:
        state["family"] = np.frombuffer(family.encode(), dtype=np.uint8)
    return {name: np.array(array, order="C") for name, array in state.items()}


def split(state: Mapping[str, np.ndarray]) -> tuple[Scaling, State]:
    """Copies of the scaling and the weights that `gather` took."""
    weights = {
        name.removeprefix("weights."): np.array(array)
        for name, array in state.items()
        if name.startswith("weights.")
    }
    scaling = Scaling(*(np.array(state[f"scaling.{field.name}"]) for field in fields(Scaling)))
    return scaling, weights


@contextmanager
def trial_of(state: Mapping[str, np.ndarray], estimator: str, family: str) -> Iterator[None]:
    """Refuse a state of another family, or one with which the block cannot predict."""
    # The first release's states name no family.
    stored = state["family"].tobytes().decode(errors="replace") if "family" in state else family
    if stored != family:
        raise LadarError(
            f"The state has curves of the family {stored}, "
            f"but this {estimator} has {family or 'no family'}."
        )
    try:
        yield
    except (KeyError, IndexError, TypeError, ValueError) as error:
        raise LadarError(f"The state is not that of a fitted {estimator} ({error}).") from None
