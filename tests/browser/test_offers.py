def test_a_refusal_is_mended_and_a_list_reordered_in_one_click(app):
    app.open("hamilton", "1 + i").type("B", "0, 0.8, 0, 0.6")
    assert "scalar first" in app.text("#remark")
    assert app.press("Read it as x, y, z, w").b == "0.6 + 0.8j"

    app.type("B", "X^2 = [[5,4],[4,5]]")
    assert "2×2" in app.text("#complaint")
    app.press("Read it in Real 2×2 matrices")
    assert (app.b, app.verdict) == ("X^2 = [[5,4],[4,5]]", "4 isolated roots")
    assert app.page.locator("#algebra").input_value() == "mat2-real"
    assert app.page.locator("#remark").count() == 0


def test_the_second_of_two_readings_is_taken(app):
    app.open("mat2-real", "1").type("B", "[[2,3] [5,8]]")
    assert app.press("Read them as columns").b == "[[2, 5], [3, 8]]"


def test_pasted_rows_stay_rows_in_a_box_of_one_line(app):
    app.context.grant_permissions(["clipboard-read", "clipboard-write"])
    app.open("hamilton", "1").page.evaluate("navigator.clipboard.writeText('5, 4,\\n4, 5\\n')")
    app.page.locator("#b").select_text()
    app.page.keyboard.press("ControlOrMeta+v")
    app.page.keyboard.press("Enter")
    assert app.settle().b == "5, 4,↵4, 5"
    assert app.press("Real 2×2 matrices", exact=False).verdict == "4 isolated roots"
