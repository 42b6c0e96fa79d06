"""How the time to mark a class grows with its size: python -m benchmarks.marking

Each student has typed every root of ten problems, with spaces of their own so that no two agree.
"""

import time

from explorer.algebra.catalogue import ALGEBRAS
from explorer.app.steps import marked, roots_of
from explorer.lessons.drawn import drawn_lesson
from explorer.lessons.hand_in import HandIn, Work, hand_in_text
from explorer.lessons.lesson import Lesson
from explorer.roots.equation import nth_power
from explorer.text.writing import decimal_text

ALGEBRA = ALGEBRAS["mat2-real"]
STEPS = drawn_lesson(ALGEBRA, nth_power(2), 1).steps + drawn_lesson(ALGEBRA, nth_power(2), 2).steps
LESSON = Lesson("Ten problems", STEPS[:10])


def hand_in(student: int) -> bytes:
    work = {}
    for place in LESSON.problems:
        texts = (decimal_text(ALGEBRA, x, 6) for x in roots_of(LESSON, place).isolated)
        found = (x.replace(",", " " * (student % 20) + "," + " " * (student // 20)) for x in texts)
        work[place] = Work(tuple(found), ("complete",))
    return hand_in_text(LESSON, HandIn(f"Student {student}", work)).encode()


def main() -> None:
    each = []
    for count in (30, 100, 300):
        files = [hand_in(n) for n in range(count)]
        start = time.perf_counter()
        total = sum(marked(LESSON, "", data).total for data in files)
        seconds = time.perf_counter() - start
        each.append(seconds / count)
        print(f"{count} hand-ins, {total} marks: {seconds:.1f} s; each {each[-1] / each[0]:.2f}×")


if __name__ == "__main__":
    main()
