import pytest

from tests.app.session import Session


@pytest.mark.parametrize(
    ("host", "is_local"),
    [("localhost:5006", True), ("127.0.0.1", True), ("[::1]:80", True), ("192.0.2.7:5006", False)],
)
def test_a_code_comes_with_a_warning_where_others_cannot_follow_it(host, is_local):
    (code,) = Session().do("qr_code", "", f"http://{host}/explorer?b=1").reply["effects"]
    assert code["image"].startswith("data:image/svg+xml")
    assert ("--class" in code["warning"]) == is_local


def test_a_link_too_long_to_scan_gets_a_message():
    (effect,) = Session().do("qr_code", "", "http://localhost/?b=" + "1" * 1500).reply["effects"]
    assert "too long" in effect["text"]
