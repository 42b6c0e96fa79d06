"""The `quatroots` command. Each subcommand imports what it needs, so that `solve` starts fast."""

import argparse
import codecs
import os
import re
import sys
import unicodedata
from collections.abc import Sequence
from typing import TYPE_CHECKING, TextIO

from explorer.algebra.errors import InputError

if TYPE_CHECKING:
    from explorer.algebra.element import Element
    from explorer.algebra.structure import Algebra
    from explorer.roots.equation import Equation

_EXACT_SECONDS = 20
_MOST_BYTES = 20_000
_WITH_VALUE = "--algebra", "--degree", "--turns"
_OPTION = re.compile(r"--[a-z]{2}.*|-[ah]")
# fmt: off
_ASCII = {
    "−": "-", "–": "-", "±": "+/-", "∓": "-/+", "√": "sqrt ", "·": "*", "×": "x", "≤": "<=",
    "≥": ">=", "≠": "!=", "≈": "~", "→": "->", "“": '"', "”": '"', "’": "'", "°": " deg",
    "²": "^2", "³": "^3", "½": "(1/2)", "¼": "(1/4)", "∧": "^", "∈": "in", "⊕": "(+)",
}
# fmt: on


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command. The exit status is 0, 1 if a hand-in was left out, or 2 for bad input."""
    options = _parser().parse_args(
        _arranged_for_argparse(list(sys.argv[1:] if argv is None else argv))
    )
    try:
        if options.command == "serve":
            _serve(options)
        elif options.command == "site":
            _site(options)
        elif options.command == "sheet":
            _sheet(options)
        elif options.command == "mark":
            return _mark(options)
        elif options.power is None:
            _solve(options)
        else:
            _power(options)
    except InputError as error:
        _write(sys.stderr, f"quatroots: {error}")
        return 2
    except BrokenPipeError:
        # The reader, such as `head`, has closed the pipe. Python flushes standard output on exit,
        # which would fail again, so the rest is sent nowhere.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return 130
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="quatroots",
        description="Every square root of a quaternion, multivector or 2x2 matrix.",
        epilog="With no command, quatroots serves the app and opens it.",
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(dest="command", required=True)

    solve = commands.add_parser(
        "solve", help="print every square root of TEXT, or solve its equation"
    )
    solve.add_argument(
        "text",
        nargs="+",
        metavar="TEXT",
        help='such as "1 + 2i", -1+e123 or "X^2 + X = i"; - reads standard input',
    )
    solve.add_argument(
        "-a", "--algebra", metavar="ID",
        help="such as split, biquaternion, cl30 or mat2-real (default: hamilton, or mat2-*)",
    )  # fmt: skip
    solve.add_argument(
        "--degree", type=int, metavar="N",
        help='from 2 to 12 (default: that of TEXT such as "X^3 = 8", else 2)',
    )  # fmt: skip
    solve.add_argument(
        "--turns", type=int, metavar="N",
        help='from 0 to 5: how far the logarithms of "exp(X) = B" are listed (default: 1)',
    )  # fmt: skip
    solve.add_argument(
        "--power", metavar="T",
        help="print the principal power TEXT^T instead of the roots, for a real T such as 2/3",
    )  # fmt: skip
    solve.add_argument("--exact", action="store_true", help="radicals instead of decimals")
    solve.add_argument("--steps", action="store_true", help="add the derivation")
    output = solve.add_mutually_exclusive_group()
    output.add_argument("--latex", action="store_true", help="print LaTeX")
    output.add_argument("--json", action="store_true", help="print JSON")

    serve = commands.add_parser("serve", help="serve the app (the default)")
    serve.add_argument("--port", type=int, default=5006, metavar="N", help="default: 5006")
    serve.add_argument(
        "--class", action="store_true", dest="for_class",
        help="serve the room: on this computer's network address, with all its cores",
    )  # fmt: skip
    serve.add_argument("--address", metavar="A", help="default: localhost")
    serve.add_argument(
        "--origin", action="extend", nargs="+", default=[], metavar="HOST",
        help="a host name under which visitors reach the app",
    )  # fmt: skip
    serve.add_argument("--num-procs", type=int, metavar="N", help="default: 1")
    serve.add_argument("--prefix", default="", metavar="P", help="a path before /explorer")
    serve.add_argument("--no-browser", action="store_true", help="do not open a browser")

    site = commands.add_parser("site", help="write the app as a static site, for any web server")
    site.add_argument("folder", metavar="FOLDER", help="new, empty, or holding an earlier site")
    for host in (serve, site):
        host.add_argument(
            "--lesson", action="extend", nargs="+", default=[], metavar="FILE",
            help="a lesson to offer at ?lesson=NAME, where NAME is the file's stem",
        )  # fmt: skip

    sheet = commands.add_parser("sheet", help="print a lesson as LaTeX, with its key")
    mark = commands.add_parser("mark", help="check hand-ins again, and print the marks as CSV")
    for command in (sheet, mark):
        command.add_argument("file", metavar="FILE", help="the lesson")
    mark.add_argument("hand_ins", nargs="+", metavar="HAND-IN", help="a file, or a folder of them")
    return parser


class _Version(argparse.Action):
    """Prints the version. argparse's own action would need it looked up at every start, slowly."""

    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"quatroots {version('quaternion-root-explorer')}")
        parser.exit()


def _arranged_for_argparse(arguments: list[str]) -> list[str]:
    """The arguments with `serve` added if there is no command, and with TEXT moved after `--`.

    argparse would otherwise take an element such as -i for an option.

    >>> _arranged_for_argparse(["solve", "-i", "--power", "-1/2"])
    ['solve', '--power=-1/2', '--', '-i']
    """
    if not arguments or (
        arguments[0].startswith("-") and arguments[0] not in ("-h", "--help", "--version")
    ):
        return ["serve", *arguments]
    if arguments[0] != "solve":
        return arguments
    options, text = ["solve"], []
    for argument in arguments[1:]:
        # argparse accepts any unambiguous start of an option's name, such as --alg.
        is_value = any(name.startswith(options[-1]) for name in _WITH_VALUE)
        if "--power".startswith(options[-1]):
            options[-1] += f"={argument}"  # On its own, -1/2 would be taken for an option.
        elif is_value or options[-1] == "-a" or _OPTION.fullmatch(argument):
            options.append(argument)
        elif argument != "--":
            text.append(argument)
    return [*options, "--", *text] if text else options


def _solve(options: argparse.Namespace) -> None:
    from explorer.report import exports
    from explorer.report.suggestions import complex_roots, degenerate_digits, with_command
    from explorer.roots.solver import solve
    from explorer.text.reading import offers, remarks

    text, algebra = _text_and_algebra(options)
    flags = [f"--{flag}" for flag in ("exact", "steps", "latex", "json") if getattr(options, flag)]
    flags += [] if options.turns is None else ["--turns", str(options.turns)]
    try:
        roots = solve(*_problem(options, text, algebra))
    except InputError as error:
        mends = offers.mend(text, algebra, options.degree or 2)
        raise error.reworded(with_command(offers.Remark(str(error), mends), flags)) from None
    left = roots.equation.words.fields.get("f", "")
    if options.turns is not None and left != "exp(A)":
        raise InputError('--turns goes only with an equation such as "exp(X) = -1".')
    exact = None
    if options.exact:
        from explorer.hosts.workers import exact_forms_within

        exact = exact_forms_within(roots, _EXACT_SECONDS)
        if exact is None:
            _write(sys.stderr, "quatroots: The exact forms take too much work; showing decimals.")
    export = exports.roots_latex if options.latex else exports.roots_text
    _write(
        sys.stdout, (exports.roots_json if options.json else export)(roots, exact, options.steps)
    )
    if wider := with_command(complex_roots(roots), flags, left):
        _write(sys.stderr if options.json or options.latex else sys.stdout, f"\n{wider}")
    reading = remarks.remark(text, algebra, roots.degree)
    for remark in (reading, degenerate_digits(text, roots.element, roots.equation)):
        if remark.message:
            _write(sys.stderr, f"quatroots: {with_command(remark, flags, left)}")


def _problem(
    options: argparse.Namespace, text: str, algebra: "Algebra"
) -> "tuple[Element, Equation]":
    from explorer.roots.equation import SQUARE, nth_power
    from explorer.roots.logarithms import USUAL_TURNS
    from explorer.roots.posing import equation_of
    from explorer.text.reading import parse, parse_equation

    if options.degree is not None:
        power = nth_power(options.degree)
        return parse(text, algebra, power.degree), power
    left, element = parse_equation(text, algebra)
    turns = USUAL_TURNS if options.turns is None else options.turns
    return element, equation_of(left, turns) if left else SQUARE


def _power(options: argparse.Namespace) -> None:
    from explorer.report import powers
    from explorer.report.suggestions import degenerate_digits, with_command
    from explorer.roots.equation import SQUARE
    from explorer.roots.powers import principal_power
    from explorer.text.reading import offers, parse, remarks
    from explorer.text.reading.exponents import read_exponent
    from explorer.text.writing import scalar_text

    if options.turns is not None:
        raise InputError("--turns is for logarithms, and does not go with --power.")
    if options.degree is not None or options.exact or options.steps:
        raise InputError(
            "--degree, --exact and --steps are for roots, and do not go with --power. "
            "For the exact value or the derivation of B^(1/N), use --degree N instead."
        )
    t = read_exponent(options.power)
    text, algebra = _text_and_algebra(options)
    flags = [f"--{flag}" for flag in ("latex", "json") if getattr(options, flag)]
    flags += ["--power", scalar_text(t)]
    try:
        element = parse(text, algebra, None)
    except InputError as error:
        refusal = offers.Remark(str(error), offers.mend(text, algebra))
        raise error.reworded(with_command(refusal, flags)) from None
    power = principal_power(element, t)
    export = powers.power_latex if options.latex else powers.power_text
    _write(sys.stdout, (powers.power_json if options.json else export)(power))
    for instead in (powers.other_roots(power), powers.complex_power(power)):
        if said := with_command(instead, flags):
            _write(sys.stderr if options.json or options.latex else sys.stdout, f"\n{said}")
    for remark in (remarks.remark(text, algebra), degenerate_digits(text, element, SQUARE)):
        if remark.message:
            _write(sys.stderr, f"quatroots: {with_command(remark, flags)}")


def _text_and_algebra(options: argparse.Namespace) -> "tuple[str, Algebra]":
    from explorer.algebra.catalogue import get_algebra
    from explorer.text.reading import own_algebra

    text = _standard_input() if options.text == ["-"] else " ".join(options.text)
    return text, own_algebra(text) if options.algebra is None else get_algebra(options.algebra)


def _serve(options: argparse.Namespace) -> None:
    from explorer.course import named_by_stem
    from explorer.hosts.server.command import serve
    from explorer.lessons import library

    library.offered.update(named_by_stem(options.lesson))
    serve(
        port=options.port,
        address=options.address,
        origins=tuple(options.origin),
        processes=options.num_procs,
        prefix=options.prefix,
        open_browser=not options.no_browser,
        for_class=options.for_class,
    )


def _site(options: argparse.Namespace) -> None:
    from pathlib import Path

    from explorer.course import named_by_stem
    from explorer.hosts.site.build import build_site

    if not options.folder:
        raise InputError("The folder's name is empty. Name one, such as `quatroots site roots`.")
    lessons = named_by_stem(options.lesson)
    build_site(Path(options.folder).expanduser(), lambda stage: _write(sys.stdout, stage), lessons)


def _sheet(options: argparse.Namespace) -> None:
    from explorer.app.steps import sheet_of
    from explorer.course import lesson_in

    _write(sys.stdout, sheet_of(lesson_in(options.file)).rstrip())


def _mark(options: argparse.Namespace) -> int:
    from explorer.course import lesson_in, mark_files
    from explorer.lessons.marks import marks_csv

    def progress(done: int, count: int) -> None:
        if sys.stderr.isatty():
            print(f"\rMarked {done} of {count}", end="\n" * (done == count), file=sys.stderr)
        elif done % 50 == 0:
            _write(sys.stderr, f"Marked {done} of {count}")

    lesson = lesson_in(options.file)
    rows, refusals = mark_files(lesson, options.hand_ins, progress)
    # UTF-8 whatever the system's encoding, since a name must not be changed to fit it.
    sys.stdout.buffer.write(marks_csv(lesson, rows).encode())
    sys.stdout.flush()
    for refusal in refusals:
        _write(sys.stderr, f"quatroots: {refusal}")
    return int(bool(refusals))


def _standard_input() -> str:
    """The text on standard input. UTF-16 is read too, since Windows PowerShell writes it."""
    data = sys.stdin.buffer.read(_MOST_BYTES)
    is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return data.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        if len(data) == _MOST_BYTES:
            raise InputError("Standard input is too long. Give one element.") from None
        raise InputError(
            f"Standard input is not UTF-8 (byte {error.start + 1}). Save it as UTF-8."
        ) from None


def _write(stream: TextIO, text: str) -> None:
    """Prints the text, with ASCII in place of any character that the stream cannot encode."""
    encoding = stream.encoding or "utf-8"
    printable = (x if x.encode(encoding, "ignore") else _in_ascii(x) for x in text)
    print("".join(printable), file=stream, flush=True)


def _in_ascii(char: str) -> str:
    """An ASCII spelling of one character, such as "omega" for ω or "+/-" for ±."""
    if greek := re.fullmatch(r"GREEK (\w+) LETTER (\w+)", unicodedata.name(char, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
    plain = unicodedata.normalize("NFKD", char).replace("−", "-").encode("ascii", "ignore")
    return _ASCII.get(char) or plain.decode() or ascii(char).strip("'")
