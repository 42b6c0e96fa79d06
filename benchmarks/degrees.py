"""The server's time for a slider step for other equations, against one for square roots.

Run from the project's folder: python -m benchmarks.degrees
"""

import statistics
import time
from urllib.parse import quote

from tests.app.session import Session

ROOT_SETS = [
    ("hamilton", "3+2i+3j+4k"),
    ("coquaternion", "4+2i-j+3k"),
    ("coquaternion", "4"),
    ("complex-hamilton", "3+4I"),
    ("cl30", "3+e1+e12+3e23"),
    ("cl03", "4+e1+2e23"),
]
LEFT_SIDES = ("A^2", "A^3", "A^12", "exp(A)", "A^2 + A", "A^3 - 3A", "A^12 - 3A^5 + A")
ROUNDS = 40


def step_time(session: Session, value: str) -> float:
    start = time.process_time()
    session.conversation.answer({"command": "slide", "key": "0", "value": value})
    return time.process_time() - start


def main() -> None:
    for algebra, b in ROOT_SETS:
        sessions = [Session(f"algebra={algebra}&b={b}&f={quote(x)}") for x in LEFT_SIDES]
        times = [[step_time(x, f"4.{step:02}1") for x in sessions] for step in range(ROUNDS)]
        square, *others = map(statistics.median, zip(*times, strict=True))
        ratios = (f"{f}: {x / square:.2f}×" for f, x in zip(LEFT_SIDES[1:], others, strict=True))
        print(f"{algebra}, {b}: {1000 * square:.1f} ms; {', '.join(ratios)}")


if __name__ == "__main__":
    main()
