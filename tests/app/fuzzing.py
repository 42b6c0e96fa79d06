"""A visitor who does random things to random and extreme B.

For a long run: python -m tests.app.fuzzing FIRST_SEED LAST_SEED
"""

import random
import re
import sys
import traceback
import warnings
from concurrent.futures import Future
from urllib.parse import quote

from explorer import gallery
from explorer.algebra.catalogue import ALGEBRAS
from explorer.app.state import VIEWS
from explorer.text.writing import decimal_text
from tests.app.session import Session, numbers

EVERYDAY = ["0", "0", "0", "1", "-1", "2", "-3", "0.5", "1/3", "√2", "57", "-640", "0.0872"]
EXTREME = ["1e-8", "1+1e-17", "1e+300", "-1e+299", "1e-300", "-3e-160", "1e+154", "1e+16"]
LEFT_SIDES = [
    "exp(A)", "exp(A)", "exp(A)", "A^2 + A", "A^3 - 3A", "A^3 - A^2", "2A + 1", "A^4 - 2A^2",
    "-A^2 + √2 A", "A^12 - 3A^5 + A", "(A - 1)^5", "1e-12 A^3 + 1e+12 A",
]  # fmt: skip

_LESSON_BUTTONS = (
    "add_step", "add_step", "new_lesson", "copy_lesson", "delete_lesson", "present_lesson", "close",
    "forget", "save_lesson", "save_marks", "sheet", "clear",
)  # fmt: skip


def _no_exact_forms(element, degree):
    future = Future()
    future.set_exception(TimeoutError())
    return future


def _element(generator, algebra):
    pool = generator.choice([EVERYDAY[:5], EVERYDAY, EVERYDAY[:5] * 2 + EXTREME])
    values = [generator.choice(pool) for _ in algebra.basis]
    if generator.random() < 0.15:
        return values[0]
    if algebra.id.startswith("mat2"):
        imaginary = values[4:] or ["0"] * 4
        entries = [
            f"{x} + ({y})i" if y != "0" else x for x, y in zip(values, imaginary, strict=False)
        ]
        return "[[{}, {}], [{}, {}]]".format(*entries)
    units = ["1", *algebra.basis[1:]]
    return " + ".join(f"({x})*{unit}" for x, unit in zip(values, units, strict=True))


def _in_the_plane(generator, session):
    """A drag or a zoom, to places that a pointer can reach and often to degenerate ones."""
    layout = session.frame["figures"].get("plane", {}).get("layout")
    if not (layout and layout["meta"]["handles"]):
        return []
    n = generator.randrange(len(layout["meta"]["handles"]))
    name, block, _, _, axis = layout["meta"]["handles"][n]
    (left, right), (low, high) = (layout[f"{x}axis{axis[1:]}"]["range"] for x in "xy")
    x, y = (float(numbers(layout["meta"][each])[n]) for each in "xy")
    if generator.random() < 0.2:
        half_width = (high / 2 - low / 2) * generator.choice([1e-5, 0.1, 3])
        return [("zoom", str(block), f"{x} {y} {half_width}")]
    gesture, moves = f"{generator.random()} {name}", []
    for _ in range(3):
        u, v = generator.uniform(left, right), generator.uniform(low, high)
        u, v = generator.choice([(u, v), (u, v), (x, 0), (0, v), (u, u), (0, 0), (x, y)])
        command = "trial" if session.state.is_hidden else "drag"
        moves.append((command, gesture, f"{u} {v} {(right - left) / 60}"))
    return moves


def _on_a_slider(generator, session):
    markup = " ".join(session.frame["regions"].values())
    if not (tags := re.findall('<input[^>]*type="range"[^>]*>', markup)):
        return []
    tag = generator.choice(tags)
    found = {"data-key": ""} | dict(re.findall(r'([\w-]+)="([^"]*)"', tag))
    low, high, step = (float(found[x]) for x in ("min", "max", "step"))
    stops = [generator.choice([0, 0.5, 1, generator.random()]) * (high - low) / step for _ in "abc"]
    return [
        (found["data-command"], found["data-key"], f"{low + round(x) * step:.8g}") for x in stops
    ]


def _on_a_button(generator, session):
    tags = re.findall("<button[^>]*data-command[^>]*>", " ".join(session.frame["regions"].values()))
    found = [dict(re.findall(r'data-(\w+)="([^"]*)"', tag)) for tag in tags]
    command = generator.choice(sorted({x["command"] for x in found}))
    button = generator.choice([x for x in found if x["command"] == command])
    pressed = [(command, button.get("key", ""), button.get("value", ""))]
    plays = command in ("line", "loop", "formula", "play")
    return pressed + [("tick", "", "900")] * (3 if plays else 0)


def _some_root(roots):
    members = [family.sample(1)[0] for family in roots.families[:1]]
    return [*members, *roots.isolated, roots.element.floats][0]


def _anything_else(generator, session):
    sizes = " ".join(str(generator.choice([40, 170, 420, 900])) for _ in range(4))
    sight = " ".join(str(generator.uniform(-2, 2)) for _ in range(6))
    choices = [
        ("text", "", _element(generator, session.state.algebra)),
        ("algebra", "", generator.choice(list(ALGEBRAS))),
        ("degree", "", str(generator.choice([2, 2, 3, 4, 5, 12]))),
        ("degree", "", generator.choice(["exp", "p"])),
        ("left", "", generator.choice(LEFT_SIDES)),
        ("turns", "", str(generator.randrange(6))),
        ("view", "", generator.choice(VIEWS)),
        ("picture", "", "action"),
        ("true_scale", "", generator.choice(["", "1"])),
        ("exponent", "", generator.choice(["", "0", "1/3", "-2.5", "7", "pi", "1e+5", "-1e+300"])),
        ("slide_exponent", "", str(generator.randrange(101))),
        ("entry", "", generator.choice(gallery()).id),
        ("export", generator.choice(["png", "plane", "slice", "tex", "json", "csv"]), ""),
        ("frames", "plane,scene", sizes),
        ("aim", "0", sight),
        ("hide", "", generator.choice(["", "1"])),
        ("try", "", _element(generator, session.state.algebra)),
        ("try", "", decimal_text(session.state.algebra, _some_root(session.state.roots))),
        ("upright", "", str(generator.randrange(16))),
        ("land", generator.choice(["slice", "atlas"]), f"{generator.uniform(-2, 2)} 0.01 0.1"),
        ("revisit", "", f"{session.query}&{session.frame['address']['lesson']}"),
    ]
    return [generator.choice(choices)]


def _in_a_lesson(generator, session):
    place = str(generator.randrange(3))
    choices = [
        ("lesson", "", generator.choice(["demo", "matrices", "gallery", "~0", ""])),
        ("browse", "", generator.choice(["next", "previous"])),
        ("move_step", "", generator.choice(["up", "down"])),
        ("step_hide", place, generator.choice(["", "1"])),
        ("step_words", f"{place} note", "$x^2$ <b>"),
        ("replace_step", place, ""),
        *((name, "", place) for name in ("step", "remove_step", "draw", "hand_in")),
        *((name, "", "") for name in _LESSON_BUTTONS),
    ]
    return generator.sample(choices, 3)


def play(seed, rounds=12, is_power=True):
    """Fails on a fault, or on a streamed frame that differs from a full repaint."""
    generator = random.Random(seed)
    algebra = generator.choice(list(ALGEBRAS.values()))
    query = f"algebra={algebra.id}&b={quote(_element(generator, algebra))}"
    query += f"&n={generator.choice([2, 2, 3, 4, 5, 12])}"
    if not is_power:
        query = query.rpartition("&")[0] + f"&f={quote(generator.choice(LEFT_SIDES))}"
    query += generator.choice(["", "&picture=action", "&hide=1", "&mode=projector"])
    session = Session(query, _no_exact_forms)
    for _ in range(rounds):
        kinds = [_in_the_plane, _on_a_slider, _on_a_button, _anything_else]
        choose = generator.choice(kinds + [_in_a_lesson] * (seed % 3))
        for message in [
            *choose(generator, session),
            *([("rest", "", "")] if generator.random() < 0.7 else []),
        ]:
            try:
                streamed = session.do(*message).frame
                session.receive(session.conversation.news())
                assert session.frame == streamed, f"A full repaint sends {session.reply['patch']}"
            except AssertionError as error:
                error.add_note(f"Seed {seed}: {message} at {session.query}")
                raise


if __name__ == "__main__":
    warnings.simplefilter("error")
    for seed in range(int(sys.argv[1]), int(sys.argv[2])):
        try:
            play(seed, is_power=seed % 2 == 0)
        except Exception:
            traceback.print_exc()
            print(f"Seed {seed} failed.", file=sys.stderr)
