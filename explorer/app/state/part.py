"""What the parts of the state have in common."""

from functools import cache
from typing import Any

import param


class Part(param.Parameterized):
    def __init__(self) -> None:
        super().__init__()  # type: ignore[no-untyped-call]

    def change(self, **values: Any) -> None:
        """Sets several parameters. `param.update` is slower, as it copies them all."""
        for name, value in values.items():
            if getattr(self, name) is not value:
                setattr(self, name, value)

    def reset(self, *names: str) -> None:
        """Gives these parameters their defaults."""
        self.change(**{name: _defaults(type(self))[name] for name in names})

    def saved(self) -> dict[str, Any]:
        """Every parameter. No value is ever changed in place, so none needs copying."""
        return {name: getattr(self, name) for name in _defaults(type(self))}


@cache
def _defaults(kind: type[Part]) -> dict[str, Any]:
    return {name: kind.param[name].default for name in kind.param if name != "name"}
