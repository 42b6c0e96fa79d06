"""The server's time for a slider step at degrees 3 and 12, against one at degree 2.

Run from the project's folder: python -m benchmarks.degrees
"""

import statistics
import time

from tests.app.session import Session

ROOT_SETS = [
    ("hamilton", "3+2i+3j+4k"),
    ("coquaternion", "4+2i-j+3k"),
    ("coquaternion", "4"),
    ("complex-hamilton", "3+4I"),
    ("cl30", "3+e1+e12+3e23"),
    ("cl03", "4+e1+2e23"),
]
DEGREES, ROUNDS = (2, 3, 12), 40


def step_time(session: Session, value: str) -> float:
    start = time.process_time()
    session.conversation.answer({"command": "slide", "key": "0", "value": value})
    return time.process_time() - start


def main() -> None:
    for algebra, b in ROOT_SETS:
        sessions = [Session(f"algebra={algebra}&b={b}&n={n}") for n in DEGREES]
        times = [[step_time(x, f"4.{step:02}1") for x in sessions] for step in range(ROUNDS)]
        square, *others = map(statistics.median, zip(*times, strict=True))
        ratios = (f"n = {n}: {x / square:.2f}×" for n, x in zip(DEGREES[1:], others, strict=True))
        print(f"{algebra}, {b}: {1000 * square:.1f} ms; {', '.join(ratios)}")


if __name__ == "__main__":
    main()
