"""What other programs write round and between their numbers, as tables of small rules.

The rules see text after `cleaning`: every quotation mark is " and every multiplication sign is *.
"""

from explorer.text.reading.source import Doubt, Rule, Rules

ARRAY, MATRIX = "\u2060", "\u2061"
"""Marks before a bracket whose program adds a number to each entry. An ARRAY also multiplies
entry by entry. Cleaning drops both characters, so nobody can type them."""

LABEL = r"[^\W\d]\w{0,30}(?:\{[\w,]*\})?(?:\((?:t|\d,\d)\))?"
_MODULE = r"(?:[A-Za-z_]\w{0,15}(?:\.|::)){0,3}"
_NUMBER = r"[+-]?(?:\d++\.?+\d*+|\.\d++)(?:[eE][+-]?\d++)?"
_FLAT = r"[^()\[\]]"
_ARGUMENT = rf"((?:[^()\[\],]|[(\[](?:{_FLAT}|[(\[]{_FLAT}*+[)\]])*+[)\]])++)"
_FOUR = rf"\({_ARGUMENT},{_ARGUMENT},{_ARGUMENT},{_ARGUMENT}\)"
_PAIR = rf"\( *({_NUMBER}) *, *({_NUMBER}) *\)"
_FOUR_PAIRS = rf'[\s\[{{"]*+(?:{_PAIR}(?:[\s,;&⏎"\[\]{{}}]++|\Z)){{4}}\Z'
_CELL = r"(?:\S|(?<=\d[+-]) ++)++"
_JULIA = r"(?:2\*2|\d-element) [A-Za-z](?:[^:]|::)*+:"
_LANGUAGE = r"(?i:py(?:thon|con)?|(?:la)?tex|math|julia|matlab|r|te?xt|json|yaml|c(?:pp|\+\+|sv))"


def _r_matrix(by_row: str) -> str:
    option = rf"n(?:row|col) *= *2|byrow *= *(?:{by_row})"
    return rf"matrix\((?:data *= *)?c{_FOUR}(?=[^)]*2)(?:,\s*2){{0,2}}(?:,\s*(?:{option}))*+\)"


FRAMES: Rules = (
    Rule(rf'(?s)\A\s*+"""(?:{_LANGUAGE}\s)?(.*)"""\s*\Z', (1,)),  # A Markdown code fence.
    Rule(r"\A\s*+(?:(?:Out|In) ?\[\d+\](?://\w+)?(?::?=|:)|>>>?|julia>|\(%o\d+\))"),
    Rule(r"(?<=\d)\s++---\s*\Z"),  # ROS ends a message so.
    Rule(r"\A[\s$]+|(?<![\s$])[\s$]++\Z|(?<!\$)\$++[.,]\Z"),
    Rule(r'\A"+([^"]*)"+\Z', (1,)),
)
"""Round the whole text, and round each side of an equation."""

CALLS: Rules = (
    # Spreadsheets
    Rule(
        r"(?<![^\s,;])(\([\d.]++\))(?![^\s,;])",
        (1,),
        when=r"[^,;\t\n]*+[,;\t\n]",
        note="A number in brackets was read as positive, not as an accountant's negative.",
    ),
    # NumPy, PyTorch and Qiskit
    Doubt(
        r"(?:\.0*+[1-9]|/)(?:[^()=/.]|\.(?!0*+[1-9]))*+(?<=dtype)=[\w.]*int"
        r"|int(?:32|64)\([+-]?\d*+\.0*+[1-9]",
        "An integer type could cut off the fractions or keep them",
        "Leave out the type, or write whole numbers.",
    ),
    Rule(r",\s*(?:dtype=[\w.]+|input_dims=\(2,\), output_dims=\(2,\))(?=\))"),
    Rule(r"(?:scipy\.)?(?:linalg\.)?(sqrt|exp)m(?=\()", (1,)),
    Rule(r"(?:np|numpy)\.(sqrt|sin|cos|tan|exp)(?=\()", (1, ARRAY)),
    Rule(r"(?:np|numpy|c?math|sympy|sp|mpmath|mp)\.(?=(?:sqrt|sin|cos|tan|exp|pi|e|E|I)\b)"),
    # Precision in Fortran and C
    Rule(r"(?<=[\d.])[dD](?=[+-]\d)", ("E",)),
    Rule(r"(?<=[\d.])f(?= *[,)])"),
    # Complex numbers
    Rule(r'mpc\(real="([^"]*)", imag="([^"]*)"\)', ("((", 1, ")+(", 2, ")im)")),
    Rule(
        rf"{_MODULE}(?:[Cc]omplex(?:F?\d+|<\w+>|\{{\w+\}})?|cmplx|mpc)"
        rf"[(\[]{_ARGUMENT},{_ARGUMENT}[)\]]",
        ("((", 1, ")+(", 2, ")im)"),
    ),
    Rule(rf"{_MODULE}complex(?:64|128)(\([^()j]*+)j\)", (1, "im)")),
    Rule(_MODULE + r"(?:(?:float|int|complex)(?:32|64|128)|mpf)(?=\()"),
    # Quaternions
    Rule(
        r"(?:new )?(?:(?:THREE|BABYLON|UnityEngine|(?:System\.)?Numerics|tf2?)(?:\.|::)Quaternion"
        rf"|btQuaternion|FQuat)(?!\([^)]*[=:]){_FOUR}",
        ("(", 4, ",", 1, ",", 2, ",", 3, ")"),
        note="The last of the four was read as the scalar, as that library has it.",
    ),
    Doubt(
        r"new Quaternion\((?![^)]*[=:])",
        "The scalar could come first, or last as in Unity and three.js",
        "Name the parts, as in w=1, x=0, y=0, z=0.",
    ),
    Rule(r"(?:glm::d?quat|(?:Eigen::)?Quaternion[df]|quaternionic\.array)(?=\()"),
    Rule(rf"(?:new )?{_MODULE}[Qq]uaternion(?:F64|\{{\w+\}})?(?= ?[(\[])"),
    # Arrays and matrices. R fills by column.
    Rule(_r_matrix("FALSE|F"), (ARRAY + "[[", 1, ",", 3, "],[", 2, ",", 4, "]]")),
    Rule(_r_matrix("TRUE|T"), (ARRAY + "[[", 1, ",", 2, "],[", 3, ",", 4, "]]")),
    Rule(r"(?<![\w(])c(?=\()", (ARRAY,)),
    Rule(_MODULE + r"(?:(?:as)?array|tensor|Operator)(?= ?[(\[])", (ARRAY,)),
    Rule(_MODULE + r"matrix(?= ?[(\[])", (MATRIX,)),
    Rule(_MODULE + r"(?:Immutable)?Matrix(?= ?[(\[])"),
)
"""Functions and constructors, anywhere in the text."""

DISPLAYS: Rules = (
    Rule(
        rf"\A(?:(?:const|let|var|auto) )?&?(?:{LABEL}(?:, *{LABEL})?)?[\s$]*(?::?=|≈|<-)[\s$]*"
    ),
    Rule(r"\n[,;][\s,;]*+\Z"),  # Empty rows of a spreadsheet.
    Rule(r"(?<=[^\s\d.,;])\s*+[.,]\Z"),
    # C++ and Fortran
    Rule(r"(?<=\))[ \t]++(?=\()", (",",), when=_FOUR_PAIRS),
    Rule(
        _PAIR,
        ("(", 1, "+", 2, "im)"),
        when=_FOUR_PAIRS,
        note="Each (a,b) was read as the complex number a + bi.",
    ),
    # Julia, whose dot is a zero that is not stored
    Rule(r"(?<=\s)\*(?!\S)", ("0",), when=_JULIA),
    Rule(r"//", ("/",), when=_JULIA),
    Rule(rf"(?s)\A{_JULIA}(.*)", ("[", 1, "]")),
    # MATLAB's common factor
    Rule(
        r"\A(1\.0+e[+-]\d+) *\*"
        r"(?= *\n|(?:\s++-?[\d.]++(?: [+-] [\d.]++i)?+){4,8}\Z)([^\[(]*)\Z",
        (1, "*[", 2, "]"),
    ),
    # R
    Rule(r"\A\[,1\] +\[,2\]\s+\[1,\]([^\[]*+)\[2,\]([^\[]*)\Z", ("[", 1, ";", 2, "]")),
    Rule(r"\A\[1\] +(-?\d[^\[]*)\Z", ("[", 1, "]")),
    # SymPy
    Rule(r"[⎡\[]([^\[\]⎡⎤]*+)[⎤\]]\s*+[⎢\[] +[⎥\]]\s*+[⎣\[]([^\[\]⎣⎦]*+)[⎦\]]",
         ("[", 1, ";", 2, "]")),
    Doubt(
        r"(?m)[⎡⎢─]|(?<=\n)[ +]*+-[ +-]*+$(?!\Z)|(?<!-)-{2,}+ *+\n",
        "This could be a formula drawn over several lines, or separate lines",
        "Write each value on one line, as SymPy's print does: 1/2, not a bar.",
    ),
    # pandas, with the default index. Within one line, only its padding tells it from a list.
    Rule(rf"\A0 +1\s0 +({_CELL} +{_CELL})\s1 +({_CELL} +{_CELL})\Z", ("[", 1, ";", 2, "]"),
         when=rf"0 +1\n|0 {{2,}}1 0(?:  | -) *{_CELL} +{_CELL} 1(?:  | -)",
         note="The labels 0 and 1 of the rows and columns were left out."),
    Rule(rf"(?:\A|\s)\d {{3,}}({_CELL})", (1, ";"),
         when=rf"0 {{3,}}{_CELL}\s1 {{3,}}(?s:.*)\sdtype: \w+\Z"),
    Rule(r"(?<=;)\s(?:Name: \w+, )?dtype: \w+\Z"),
)  # fmt: skip
"""A whole value as it is printed. Pasted into a one-line box, it has spaces for its line breaks."""

QUOTED_CELLS: Rules = (
    # Where semicolons or tabs part the cells, a comma is a decimal comma.
    Rule(r',(?=(?:[^"]*+"[^"]*+")*+[^"]*+\Z)', ("&",), when=r'(?=[^"]*+")[^;\t]*+\Z'),
    Rule(r'(?<![^\s&;\[(])"([^"]*)"(?![^\s&;\])])', ("{", 1, "}")),
)
