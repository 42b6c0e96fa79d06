"""Panel's script, cut down to the models that the page has and the modules that they require.

The whole script would also need all of Bokeh's widgets and tables. Panel's script and that of the
widgets are both *bundles* for Bokeh's loader. A bundle has a head, a table of modules by number or
name, the key of the module to run first, and a table of aliases for the modules.
"""

import json
import re
from collections.abc import Iterable

_MODULE = re.compile(r'^(?=(?:"\w+"|\d+): function _\()', re.MULTILINE)
"""Matches where a module begins."""
_TAIL = re.compile(r'\}, "?\w+"?, (\{[^{}]*\}), \{\}\);\}\);')
"""Matches the end of a bundle, and captures its table of aliases."""
_CORE = "@bokehjs/"
_MODELS = ("models/reactive_esm", "models/browser", "models/location")
"""The model behind `Screen`, and the two that Panel may add to a document by itself."""
_REGISTER = "".join(f'require("{_CORE}base").register_models(require("{x}"));' for x in _MODELS)


def panel_for_the_page(panel: str, widgets: str) -> str:
    """One script with what is needed of both bundles. An unknown layout raises ValueError."""
    own, outside = _trimmed(panel, _MODELS, _REGISTER)
    needed, _ = _trimmed(widgets, [name.removeprefix(_CORE) for name in outside], "")
    return needed + own


def _trimmed(bundle: str, wanted: Iterable[str], entry: str) -> tuple[str, set[str]]:
    """A bundle with only the wanted modules and those that they require, which runs `entry` first.

    The second result holds the required names that are not in this bundle.
    """
    body, aliases, _ = _TAIL.split(bundle)
    head, *pieces = _MODULE.split(body)
    modules = {piece.partition(":")[0].strip('"'): piece for piece in pieces}
    ids = {name: str(key) for name, key in json.loads(aliases).items()}
    if not modules or not set(ids.values()) <= modules.keys():
        raise ValueError("The bundle's aliases name modules that were not found.")
    kept, outside, waiting = {}, set(), list(wanted)
    while waiting:
        key = ids.get(name := waiting.pop(), name)
        if key not in modules:
            outside.add(name)
        elif key not in kept:
            kept[key] = code = modules[key]
            # A module's first parameter is `require`, under a minified name. If another function
            # has that name too, the only harm is that an unneeded module is kept.
            require = re.escape(re.split(r"[(,)]", code, maxsplit=2)[1])
            waiting += re.findall(rf'(?<![\w$.]){require}\("?([\w@/.-]+)"?\)', code)
    start = json.dumps(f"instead of {next(iter(modules))}")
    own = "".join(kept[key] for key in sorted(kept))
    return (
        f"{head}{own}{start}: require => {{{entry}}}}}, {start}, {aliases}, {{}});}});\n",
        outside,
    )
