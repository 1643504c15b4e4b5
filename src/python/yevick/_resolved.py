"""A state, and the model into which the library resolves it: once, for whatever uses it."""

from collections.abc import Mapping
from typing import Any

from yevick import _core
from yevick._catalogue import OPTIONS
from yevick._models import for_library

# A value for each option of a state: every one that the solvers' tools share.
DEFAULTS: dict[str, Any] = dict.fromkeys(n for n in OPTIONS if "theory" in OPTIONS[n]["for"]) | {
    "diameter": [1.0],
    "dimension": 2,
    "potential": "hard",
    "pair_potential": {},
    "pair_diameter": {},
    "polydispersity": 0.0,
    "distribution": "schulz",
}


class Resolved:
    """Made from checked options, of which it takes those of the state.

    Attributes:
        model: The library's model.
        state: The options, with a table in place of each file, so that a pickle needs none.
    """

    def __init__(self, options: Mapping[str, Any]) -> None:
        state = DEFAULTS | {n: v for n, v in options.items() if n in DEFAULTS and v is not None}
        # The library does not own the Python functions, so they are kept alive here.
        self._given = state | {
            "potential": for_library("potential", state["potential"]),
            "pair_potential": {
                pair: for_library("potential", u) for pair, u in state["pair_potential"].items()
            },
            "closure": for_library("closure", state["closure"]),
            "potential_columns": ",".join(state.pop("potential_columns") or ()),
        }
        self.model = _core.resolve(self._given)
        del state["potential_section"]
        read = self.model.from_files
        self.state = (
            state | read | {"pair_potential": state["pair_potential"] | read["pair_potential"]}
        )

    def changed(self, **changes: Any) -> "Resolved":
        return Resolved(self.state | changes)
