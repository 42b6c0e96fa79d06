"""Panel's script, cut down to the models that the page has and the modules that they require.

The whole of it needs all of Bokeh's widgets and tables as well. Both are plugins for Bokeh's
loader: a head, then numbered or named modules, an entry module, and aliases for the modules.
"""

import json
import re
from collections.abc import Iterable

_MODULE = re.compile(r'^(?=(?:"\w+"|\d+): function _\()', re.MULTILINE)
_TAIL = re.compile(r'\}, "?\w+"?, (\{[^{}]*\}), \{\}\);\}\);')
_CORE = "@bokehjs/"
_MODELS = ("models/reactive_esm", "models/browser", "models/location")
"""The screen, and what Panel may put into a document by itself."""
_REGISTER = "".join(f'require("{_CORE}base").register_models(require("{x}"));' for x in _MODELS)


def panel_for_the_page(panel: str, widgets: str) -> str:
    """Raises ValueError if either is not laid out as expected."""
    own, outside = _trimmed(panel, _MODELS, _REGISTER)
    needed, _ = _trimmed(widgets, [name.removeprefix(_CORE) for name in outside], "")
    return needed + own


def _trimmed(bundle: str, wanted: Iterable[str], entry: str) -> tuple[str, set[str]]:
    """The bundle with this code for its entry, and the names that it requires from others."""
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
            # Its first parameter is `require`. A call of a namesake only keeps a module too many.
            require = re.escape(re.split(r"[(,)]", code, maxsplit=2)[1])
            waiting += re.findall(rf'(?<![\w$.]){require}\("?([\w@/.-]+)"?\)', code)
    start = json.dumps(f"instead of {next(iter(modules))}")
    own = "".join(kept[key] for key in sorted(kept))
    return (
        f"{head}{own}{start}: require => {{{entry}}}}}, {start}, {aliases}, {{}});}});\n",
        outside,
    )
