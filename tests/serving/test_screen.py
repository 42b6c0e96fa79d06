import json

import explorer


def test_a_change_from_python_reaches_every_display_of_a_notebook_page():
    page = explorer.explore("4")
    replies = []
    for screen in (page.__panel__(), page.__panel__()):
        screen._send_msg = lambda text: replies.append(json.loads(text))
        screen._handle_msg({"serial": 1, "action": "hello", "is_first": True})
    assert [reply["fresh"] for reply in replies if reply["serial"]] == [True, True]
    replies.clear()
    page.state.start(explorer.parse("-1"))
    assert len(replies) == 2
    assert all("A continuum of roots" in x["patch"]["regions"]["verdict"] for x in replies)
