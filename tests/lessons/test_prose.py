import random

import pytest

from explorer.app.steps import sheet_of
from explorer.app.templating import prose
from explorer.lessons import prose as grammar
from explorer.lessons.lesson import Lesson, Step
from explorer.lessons.prose import pieces, words_latex
from tests.pdflatex import BEGIN, END, assert_compiles

TYPESET = [
    r"\sqrt[3]{8}", r"A^2 = \begin{pmatrix} 1 & 0 \\ 0 & -1 \end{pmatrix}", r"\frac12 e^{i\pi}",
    r"\left(\frac{a}{b}\right)^{-1}", r"\det A \neq 0", r"x \in \mathbb R^3", "f''(x)_1",
    "λ₊² ≥ √2", r"\{z : |z| = 1\}", r"90^\circ", r"\text{if } b < 0", r"\operatorname{tr} B",
]  # fmt: skip
LEFT_AS_TEXT = [
    r"\input{secret}", r"\href{x}{y}", r"\def\x{\x}\x", "^^5cinput", r"\sqrtx", "x^", "a_1_2", "{",
    r"\frac{1}", "a & b", r"\left( x", r"\left x\right y", "50%", r"\text{\input x}", "#1",
    r"\end{document}", "{" * 200 + "}" * 200, r"\require{html}", "Ж",
]  # fmt: skip


@pytest.mark.parametrize("formula", TYPESET)
def test_a_usual_formula_is_typeset(formula):
    assert [bool(x.latex) for x in pieces(f"So ${formula}$.")] == [False, True, False]


@pytest.mark.parametrize("formula", LEFT_AS_TEXT, ids=lambda x: x[:20])
def test_any_other_stays_as_it_was_typed(formula):
    found = pieces(f"${formula}$")
    assert not any(x.latex for x in found) and "".join(x.text for x in found) == f"${formula}$"


def test_words_stay_text_in_the_page_and_in_latex():
    assert prose('<b x="1">$a<b$ costs \\$5') == (
        '&lt;b x=&#34;1&#34;&gt;<span data-tex="a&lt;b">a&lt;b</span> costs $5'
    )
    assert words_latex(r"\input{x} 5% é A²") == r"\textbackslash{}input\{x\} 5\% \'{e} A\(^{2}\)"


def test_whatever_is_written_compiles(tmp_path):
    rng = random.Random(6)
    commands = [f"\\{x} " for names in grammar._COMMANDS.values() for x in names.split()]
    structure = [
        *"{}{}^_'()[]|x2.*& ", r"\\", r"\,", r"\{", r"\left", r"\right", r"\sqrt", r"\frac",
        r"\mathbb", r"\hat", r"\begin{pmatrix}", r"\end{pmatrix}", r"\text{a}", "²", "≠", "°",
    ]  # fmt: skip
    drawn = (
        "".join(rng.choice(rng.choice([structure] * 4 + [commands])) for _ in range(1 + n % 6))
        for n in range(12_000)
    )
    typeset = {x for x in drawn if pieces(f"${x}$")[1].latex}
    assert len(typeset) > 1000
    formulas = [
        *sorted(typeset),
        *(f"x^{x}y" for x in commands),
        *commands,
        *TYPESET,
        *LEFT_AS_TEXT,
    ]
    letters = [*map(chr, range(32, 0x250)), *grammar._IN_TEXT, "Ж", "根", "😀"]
    words = [*(f"${x[:60]}$" for x in formulas), *letters]
    document = sheet_of(Lesson("Žąsis $x^2$ & 根", (Step({"b": "4"}),)))
    assert BEGIN in document
    assert_compiles(document.replace(END, "\n\n".join(map(words_latex, words)) + END), tmp_path)
