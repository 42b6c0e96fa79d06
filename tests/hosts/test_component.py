import json

from bokeh.models import ImportedStyleSheet

import explorer


def test_a_change_from_python_reaches_every_display_of_a_notebook_page():
    page = explorer.explore("4")
    replies = []
    for screen in (page.__panel__(), page.__panel__()):
        screen._send_msg = lambda text: replies.append(json.loads(text))
        screen._handle_msg({"serial": 1, "command": "hello", "is_first": True})
    assert [reply["fresh"] for reply in replies if reply["serial"]] == [True, True]
    replies.clear()
    page.state.start(explorer.parse("-1"))
    assert len(replies) == 2
    assert all("A continuum of roots" in str(x["patch"]["live"]["verdict"]) for x in replies)


def test_the_screen_asks_for_no_style_sheet_which_could_come_from_a_cdn():
    model = explorer.explore("4").__panel__().get_root()
    assert not list(model.select({"type": ImportedStyleSheet}))
