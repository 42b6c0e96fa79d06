from tests.app.session import Session


def test_a_code_comes_with_its_link():
    (code,) = Session().do("qr_code", "", link := "http://192.0.2.7/explorer?b=1").reply["effects"]
    assert code["image"].startswith("data:image/svg+xml") and code["link"] == link


def test_a_link_too_long_to_scan_gets_a_message():
    (effect,) = Session().do("qr_code", "", "http://localhost/?b=" + "1" * 1500).reply["effects"]
    assert "too long" in effect["text"]
