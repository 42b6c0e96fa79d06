"""A rounded root counts however it is written, and what is no root never does."""

import math
import random
import re

import numpy as np
import pytest

from explorer.algebra.structure import Notation
from explorer.lessons.problems import draw_problem, possible_signs
from explorer.roots.equation import nth_power
from explorer.roots.solver import solve
from explorer.search.attempts import judge
from explorer.search.recognition import tidied
from explorer.text.reading import parse
from explorer.text.writing import decimal_text
from tests.catalogue import every_algebra


def _parts(x, digits):
    mantissa, exponent = f"{x:.{digits - 1}e}".split("e")
    return mantissa, int(exponent)


def plain(x, digits):
    """With a power of ten only where the digits would otherwise make a whole number."""
    places = digits - 1 - _parts(x, digits)[1]
    return f"{x:.{places}f}" if places > 0 else f"{x:.{digits - 1}e}"


NUMBERS = [
    plain,
    lambda x, digits: f"{x:.{digits - 1}E}",
    lambda x, digits: "{}×10^({})".format(*_parts(x, digits)),
    lambda x, digits: r"{}\cdot 10^{{{}}}".format(*_parts(x, digits)),
    lambda x, digits: f"{plain(700 * x, digits)}/700",
    lambda x, digits: f"3/{plain(3 / x, digits)}",
    lambda x, digits: f"{'-' if x < 0 else ''}√({plain(x * x, digits)})",
    lambda x, digits: f"{plain(x / math.pi, digits)}π",
]


def summed(algebra, values, number, digits):
    """Zeros are left out, as people do. Each other coefficient has one decimal."""
    entries = [f"({number(x, digits)})" if x else "0" for x in tidied(values)]
    if algebra.notation is Notation.MATRIX:
        return f"[{', '.join(entries)}]"
    terms = (f"{x} * {unit}" for x, unit in zip(entries, algebra.basis, strict=True) if x != "0")
    return " + ".join(terms) or "0"


def spellings(algebra, values, digits, rng):
    yield summed(algebra, values, rng.choice(NUMBERS), digits)
    listed = "; ".join(plain(x, digits) if x else "0" for x in tidied(values))
    # The comma of 1,414 could mark thousands, and would be refused.
    yield listed if re.search(r"\.\d{3}(?!\d)", listed) else listed.replace(".", ",")
    if size := math.hypot(*values):
        inner = summed(algebra, values / size, rng.choice(NUMBERS), digits)
        yield f"{rng.choice(NUMBERS)(size, digits)} * ({inner})"


def some_roots(algebra, rng):
    """Root sets of every case and many sizes, each with a few of its roots and members."""
    for degree in (2, 2, 2, 3, 3, 4, 7):
        signs = [rng.choice(possible_signs(block)) for block in algebra.blocks]
        size = parse(rng.choice(["7", "7", "3e-9", "2e+13"]), algebra)
        roots = solve(
            draw_problem(algebra, nth_power(degree), signs, rng) * size, nth_power(degree)
        )
        for row in rng.sample(range(len(roots.isolated)), min(len(roots.isolated), 2)):
            yield roots, roots.isolated[row], True
        for family in rng.sample(roots.families, min(len(roots.families), 2)):
            yield roots, family.sample(1, rng.randrange(99))[0], False


def miss_and_bound(roots, text, error):
    """‖Aⁿ − B‖, and the most that a relative error in A can change Aⁿ, in the operator norm."""
    algebra, n = roots.algebra, roots.degree
    a, b = (
        algebra.multiply(np.eye(algebra.dimension), x.floats)
        for x in (parse(text, algebra), roots.element)
    )
    miss = np.linalg.norm(np.linalg.matrix_power(a, n) - b, 2)
    return miss, np.linalg.norm(a, 2) ** n * ((1 + algebra.dimension * error) ** n - 1)


@every_algebra
def test_a_rounded_root_counts_unless_its_digits_are_too_few_to_tell(algebra):
    rng = random.Random(26)
    for roots, root, _ in some_roots(algebra, rng):
        digits = rng.choice([2, 3, 4, 6, 9, 12])
        for text in spellings(algebra, root, digits, rng):
            attempt = judge(roots, text)
            if not attempt.recognition:
                _, bound = miss_and_bound(roots, text, 10.0 ** (1 - digits))
                assert "More digits" in attempt.slip, (roots.element, roots.degree, text)
                assert bound > abs(roots.element.floats).max(), (roots.element, text)


@every_algebra
def test_a_try_whose_power_cannot_reach_b_does_not_count(algebra):
    rng, refused = random.Random(27), 0
    for roots, root, _ in some_roots(algebra, rng):
        digits = rng.choice([4, 6, 9])
        off = root + abs(root).max() * 10.0 ** (3.5 - digits) * np.array(algebra.one)
        for text in spellings(algebra, off, digits, rng):
            miss, bound = miss_and_bound(roots, text, 10.0 ** (1 - digits))
            if miss > bound:
                refused += 1
                assert not judge(roots, text).recognition, (roots.element, roots.degree, text)
    assert refused > 5


@every_algebra
def test_an_isolated_root_with_a_last_digit_off_by_two_does_not_count(algebra):
    rng = random.Random(28)
    for roots, root, is_isolated in some_roots(algebra, rng):
        text = summed(algebra, root, rng.choice(NUMBERS), rng.choice([4, 6, 9]))
        if is_isolated and not roots.families and root.any():
            end = rng.choice([x.end() for x in re.finditer(r"\.\d+", text)])
            last = int(text[end - 1])
            off = f"{text[: end - 1]}{last + (2 if last < 5 else -2)}{text[end:]}"
            assert judge(roots, text).recognition and not judge(roots, off).recognition, off


POLAR = [
    "{r} exp({angle} {unit})",
    "{r} e^({unit} * {degrees}°)",
    "{r}(cos({angle}) + sin({angle}) {unit})",
    "{r} exp({turns}π {unit})",
]


@pytest.mark.parametrize(
    ("algebra", "unit"), [("cl01", "i"), ("hamilton", "(3i - 4k)/5"), ("cl30", "e12")]
)
@pytest.mark.parametrize("form", POLAR)
def test_a_root_in_polar_form_counts_and_one_at_another_angle_does_not(algebra, unit, form):
    rng, unit = random.Random(29), f"({unit})"
    for _ in range(25):
        x, y, degree = rng.randint(-60, 60), rng.randint(1, 60), rng.choice([2, 2, 3, 5, 12])
        roots, digits = (
            solve(parse(f"{x} + {y}{unit}", algebra), nth_power(degree)),
            rng.choice([3, 4, 7, 13]),
        )
        r = plain(math.hypot(x, y) ** (1 / degree), digits)
        true = (math.atan2(y, x) + math.tau * rng.randrange(degree)) / degree
        for angle in (true, true + 0.2 * 10.0 ** (3 - digits)):
            angles = {"angle": angle, "degrees": math.degrees(angle), "turns": angle / math.pi}
            text = form.format(r=r, unit=unit, **{k: plain(v, digits) for k, v in angles.items()})
            assert bool(judge(roots, text).recognition) == (angle == true), (x, y, degree, text)


@pytest.mark.parametrize("b", ["2e+40", "2e+7 + 3k", "3e-30 + 1e-31i", "2e+50 + i", "-7 + 0.001j"])
@pytest.mark.parametrize("digits", [5, 7, 10])
def test_the_roots_count_as_the_app_prints_them(b, digits):
    roots = solve(parse(b, "hamilton"), nth_power(2))
    for root in roots.isolated:
        text = decimal_text(roots.algebra, root, digits)
        assert judge(roots, text).recognition, text
