import gzip

import pytest

from explorer.hosts.server import assets
from explorer.hosts.server.bundles import panel_for_the_page


def plugin(entry, aliases, *modules):
    return "head({\n" + "".join(f"{x},\n" for x in modules) + f"}}, {entry}, {aliases}, {{}});}});"


def test_only_the_modules_that_the_screen_requires_are_kept():
    panel = plugin(
        '"a"',
        '{"index":"a","models/reactive_esm":"b"}',
        '"a": function _(e){e("b"),e("d")}',
        '"b": function _(t,e){t("c"),e("d"),x.t("d")}',
        '"c": function _(r){r("@bokehjs/models/widgets/markup"),r("b")}',
        '"d": function _(r){r("@bokehjs/models/widgets/button")}',
    )
    widgets = plugin(
        1,
        '{"models/widgets/markup":2,"models/widgets/button":4}',
        *(f"{n}: function _(e){{e({needs})}}" for n, needs in ((1, 4), (2, 3), (3, 99), (4, 3))),
    )
    lines = panel_for_the_page(panel, widgets).splitlines()
    assert [x.partition(":")[0] for x in lines if "function _" in x] == ["2", "3", '"b"', '"c"']


def test_the_page_gets_no_tables_unless_a_bundle_is_laid_out_otherwise(monkeypatch):
    script = gzip.decompress(assets.assets()["panel"].compressed)
    assert b"ReactiveESM" in script and b"SlickGrid" not in script and len(script) < 500_000
    with pytest.raises(ValueError, match="unpack"):
        panel_for_the_page("something else", "")
    monkeypatch.setattr(assets, "panel_for_the_page", lambda *_: panel_for_the_page("", ""))
    assert b"SlickGrid" in gzip.decompress(assets.assets.__wrapped__()["panel"].compressed)
