"""What other programs write round and between their numbers, as tables of small rules.

To read another program's output, add a `Rule` that rewrites it into plain brackets, or a `Doubt` if
it has two fair readings. The rules of a table are applied in order, each to the result of the last.

They see the text after `cleaning`, so every quotation mark is ", every multiplication sign is *,
and LaTeX's end of a row is ⏎. Many patterns use the possessive `++` and `*+`, which never
backtrack, so that no text can make them slow.
"""

from explorer.text.reading.entries import ONLY_2X2
from explorer.text.reading.marks import (
    ARRAY,
    BY_COLUMNS,
    BY_ROWS,
    DIAGONAL,
    MARKS,
    MATRIX,
    MATRIX_FUNCTION,
    SCALAR_LAST,
)
from explorer.text.reading.source import Doubt, Rule, Rules

LABEL = r"[^\W\d]\w{0,30}(?:\{[\w,]*\})?(?:\((?:t|\d,\d)\))?"
"""A name for the value, such as q, A_{1} or B(t)."""
_QUALIFIER = r"(?:[A-Za-z_]\w{0,15}(?:\.|::))"
_MODULE = _QUALIFIER + "{0,3}"
"""What may stand before the name of a function, such as `np.linalg.` or `std::`."""
_NUMBER = r"[+-]?(?:\d++\.?+\d*+|\.\d++)(?:[eE][+-]?\d++)?"
_NO_BRACKET = r"[^()\[\]]"
_ARGUMENT = rf"((?:[^()\[\],]|[(\[](?:{_NO_BRACKET}|[(\[]{_NO_BRACKET}*+[)\]])*+[)\]])++)"
"""One argument of a function, as a group. It may hold commas within two levels of brackets."""
_FOUR_ARGUMENTS = rf"\({_ARGUMENT},{_ARGUMENT},{_ARGUMENT},{_ARGUMENT}\)"
_UNNAMED_PARTS = r"(?= ?[(\[](?![^)]*[=:]))"
"""Looks ahead for arguments that are given by position, and not as w=1 or w: 1."""
_PAIR = rf"\( *({_NUMBER}) *, *({_NUMBER}) *\)"
_FOUR_PAIRS = rf'[\s\[{{"]*+(?:{_PAIR}(?:[\s,;&⏎"\[\]{{}}]++|\Z)){{4}}\Z'
_PANDAS_CELL = r"(?:\S|(?<=\d[+-]) ++)++"
"""A number without spaces, other than those that pandas pads a complex one with: `1.0+ 2.0j`."""
_JULIA = r"(?:\d+\*\d+|\d+-element) [A-Za-z](?:[^:]|::)*+:"
"""The heading that Julia prints above an array, such as `2×2 Matrix{Int64}:`."""
_MATLAB_CELL = rf"{_NUMBER}(?: [+-] [\d.]++i)?+"
_MATLAB_FACTOR = r"1\.0+e[+-]\d+ *\*"
_ENTRY = r"\s*+(?:[^\[\],;⏎\n]|\[[^\[\]]*+\])++"
_COLUMN = rf"\[{_ENTRY}(?:\s*+[;⏎]|\n){_ENTRY}[\s;⏎]*+\]"
"""A column of two entries: [2; 3], or the same with a line break for the semicolon."""
_VECTOR = rf"(?:{_COLUMN}|\[{_ENTRY}\s*+,{_ENTRY}[\s,]*+\])"
"""[2; 3] or [2, 3]. In Julia both are columns."""
_IDENTITY = DIAGONAL + "[1,1]"
_MULTIPLE_OF_I = (
    r"(?:\\?sqrt|√)?[({]?[+-]? *(?:[\d.√π/(){}*]|[eE][+-]?\d|\\frac|\\?sqrt|pi)*+ ?\*? ?I"
    r"(?: ?/ ?[\d.]+)?(?:[)}](?:\^[\d./(){}]+)?)?\Z"
)
"""Text that is only I, -4I or I/2, or a root or power of that."""
_POLYNOMIAL_WITH_I = r"(?=.*(?<![a-z])t)(?:[^A-Za-z,;⏎&]|[tI]|sqrt|frac|pi)*+\Z"
"""A side such as t^2 - 3t + 2I, with no list and no other unit. The unknown is renamed to t."""
_WITH_IDENTITY = f"{_MULTIPLE_OF_I}|{_POLYNOMIAL_WITH_I}"
_LANGUAGE = r"(?i:py(?:thon|con)?|(?:la)?tex|math|julia|matlab|r|te?xt|json|yaml|c(?:pp|\+\+|sv))"


def _r_matrix(by_row: str) -> str:
    """A pattern for R's `matrix(c(1, 2, 3, 4), nrow=2)`, whose `byrow` is this or absent."""
    option = rf"n(?:row|col) *= *2|byrow *= *(?:{by_row})"
    options = rf"(?=[^)]*2)(?:,\s*2){{0,2}}(?:,\s*(?:{option}))*+"
    return rf"matrix\((?:data *= *)?c{_FOUR_ARGUMENTS}{options}\)"


WRAPPERS: Rules = (
    Rule(rf'(?s)\A\s*+"""(?:{_LANGUAGE}\s)?(.*)"""\s*\Z', (1,)),  # A Markdown code fence.
    Rule(r"\A\s*+(?:Out|In) ?\[\d+\](?://\w+)? *(?::?=|:)"),  # Jupyter and Mathematica.
    Rule(r"\A\s*+(?:>{1,3}|julia>|octave:\d+>|sage:|\(%[io]\d+\))"),  # Other prompts.
    Rule(r'\A\s*+"?sep=[,;\t]"?\s'),  # The line that tells Excel the separator of a CSV file.
    Rule(r"\A\s*+<([A-Z][^<>]*)>\s*\Z", (1,)),  # Blender prints <Quaternion (…)>.
    Rule(r"(?s)\A\s*+Quantum object:.{0,200}?Qobj data ="),  # QuTiP's heading.
    Rule(r"(?<=\d)\s++---\s*\Z"),  # ROS ends a message so.
    Rule(r"\A[\s$]+|(?<![\s$])[\s$]++\Z|(?<!\$)\$++[.,]\Z"),  # Spaces and LaTeX's $.
    Rule(r'\A"+([^"]*)"+\Z', (1,)),
)
"""What is dropped from round the whole text, and from round each side of an equation."""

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
    Rule(r"(?:scipy\.)?(?:linalg\.)?expm(?=\()", ("exp",)),
    Rule(r"(?:np|numpy)\.(sqrt|sin|cos|tan|exp)(?=\()", (1, ARRAY)),
    Rule(r"(?:np|numpy|c?math|sympy|sp|mpmath|mp)\.(?=(?:sqrt|sin|cos|tan|exp|pi|e|E|I)\b)"),
    # Roots and powers of a matrix
    Rule(_MODULE + r"sqrtm(?=\()", ("sqrt", MATRIX_FUNCTION)),
    Rule(_MODULE + r"(?:cbrt|CubeRoot)(?=[(\[])", ("∛",)),
    Rule(rf"(?s)(?:nthroot|Surd)[(\[](.*),{_ARGUMENT}[)\]]\Z", ("{", 1, "}^{1/{", 2, "}}")),
    Rule(
        rf"(?s){_MODULE}(?:(?:fractional_)?matrix_power|MatrixPower|mpower)"
        rf"[(\[](.*),{_ARGUMENT}[)\]]\Z",
        (MATRIX_FUNCTION + "{", 1, "}^{", 2, "}"),
    ),
    # Fortran's 1.0D+00 and C's 1.0f
    Rule(r"(?<=[\d.])[dD](?=[+-]\d)", ("E",)),
    Rule(r"(?<=[\d.])f(?= *[,)])"),
    # Complex numbers become (a)+(b)im. Julia's im is the imaginary unit in every algebra.
    Rule(r'mpc\(real="([^"]*)", imag="([^"]*)"\)', ("((", 1, ")+(", 2, ")im)")),
    Rule(
        rf"{_MODULE}(?:[Cc]omplex(?:F?\d+|<\w+>|\{{\w+\}})?|cmplx|mpc)"
        rf"[(\[]{_ARGUMENT},{_ARGUMENT}[)\]]",
        ("((", 1, ")+(", 2, ")im)"),
    ),
    Rule(rf"{_MODULE}complex(?:64|128)(\([^()j]*+)j\)", (1, "im)")),
    Rule(_MODULE + r"(?:(?:float|int|complex)(?:32|64|128)|mpf)(?=\()"),
    # Quaternions: from libraries with the scalar last, with it first, and from any other
    Rule(r"(::[Qq]uat\w{0,8}) \w{1,30}(?=\()", (1,)),  # C++ puts the variable's name between.
    Rule(
        r"(?:new )?(?:(?:THREE|BABYLON|UnityEngine|(?:System\.)?Numerics|tf2?)(?:\.|::)Quaternion"
        rf"|btQuaternion|FQuat){_UNNAMED_PARTS}",
        (SCALAR_LAST,),
        note="The last of the four was read as the scalar, as that library has it.",
    ),
    Rule(r"(?:glm::d?quat|(?:Eigen::)?Quaternion[df]|quaternionic\.array)(?=\()"),
    Rule(
        r"(?:new )?(?:np|numpy|(?:py)?quaternion|sympy|sp|mathutils|Quaternions|Eigen|Ogre|boost)"
        rf"(?:\.|::){_MODULE}([Qq]uaternion)",
        (1,),
    ),
    Doubt(
        rf"(?:(?:new {_MODULE}|{_QUALIFIER}{{1,3}})[Qq]uat(?:ernion)?(?:F64|\{{\w+\}}|[df])?"
        rf"|\b[Qq]uat){_UNNAMED_PARTS}(?! ?\([a-zW-Z, ]{{4,10}}\))",
        "The scalar could come first, or last as in Unity and three.js",
        "Name the parts, as in w=1, x=0, y=0, z=0.",
        (("Read it as w, x, y, z", ()), ("Read it as x, y, z, w", (SCALAR_LAST,))),
    ),
    Rule(rf"(?:new )?{_MODULE}[Qq]uaternion(?:F64|\{{\w+\}})?(?= ?[(\[])"),
    # Matrices that are given by their columns
    Rule(rf"hcat(?=\({_VECTOR},\s*{_VECTOR}\))", (BY_COLUMNS,)),
    Rule(
        rf"(?=\[\s*{_COLUMN}[ \t&]+{_COLUMN}[\s;⏎]*+\])",
        (BY_COLUMNS,),
        note="The two inner lists were read as columns.",
    ),
    Doubt(
        rf"(?<!{BY_COLUMNS})(?=\[\s*{_VECTOR}[ \t]+{_VECTOR}[\s;]*+\]"
        rf"|[(\[]\s*{_COLUMN} *,\s*{_COLUMN}[\s;]*+[)\]])",
        "The inner lists could be rows, or columns as in Julia and MATLAB",
        "Write the rows as [[1, 2], [3, 4]] or [1 2; 3 4].",
        (("Read them as rows", ()), ("Read them as columns", (BY_COLUMNS,))),
    ),
    # Julia's [2; 3;; 5; 8], and the constructors of R, NumPy, Julia and GLSL
    Rule(r"\[([^\[\];]++;[^\[\];]++);(;[^\[\];]++;[^\[\];]++)\]", (BY_COLUMNS + "[", 1, 2, "]")),
    Rule(r"cbind\(\s*c(?=\(.*\),\s*c\()", (ARRAY + BY_COLUMNS + "(",)),
    Rule(_MODULE + r"column_stack(?=\(.*[)\]],)", (ARRAY + BY_COLUMNS,)),
    Rule(r"(?:(?:glm::)?\bd?mat2|SMatrix\{2, ?2\})(?=\([^\[\]]*\Z)", (BY_COLUMNS,)),
    # Diagonal matrices
    Rule(r"\b(?:np|numpy|torch)\.(?=(?:diag|eye|identity)\()", (ARRAY,)),
    Rule(rf"{_MODULE}(?:eye|identity|IdentityMatrix)[(\[] *2(?:, *2)? *[)\]]", (_IDENTITY,)),
    Rule(r"diag\(c(?=\()", (ARRAY + DIAGONAL + "(",)),
    Rule(_MODULE + r"(?:diagm?|Diagonal(?:Matrix)?)(?= ?[(\[{])", (DIAGONAL,)),
    # Other arrays and matrices. R's matrix() fills by column unless it is told otherwise.
    Rule(r"rbind\(\s*c(?=\()", (ARRAY + "(",)),
    Rule(_MODULE + r"vstack(?=\()", (ARRAY,)),
    Rule(rf"(\[{_NO_BRACKET}*+\]\)?)\.reshape\((?:2, *2|\(2, *2\))\)", (BY_ROWS, 1)),
    # SymPy's Matrix(2, 2, […]), Sage's matrix(QQ, 2, 2, […]) and Blender's print
    Rule(r"(?<=atrix)\((?:[A-Z]{2,3}, *)?2, *2,\s*(?=\[)", (BY_ROWS + "(",)),
    Rule(r"Matrix 2x2 (\([^()]*\))\s+(\([^()]*\))", ("[", 1, ", ", 2, "]")),
    # What is left of those, R's fifth entry or third column, and a third column in pandas
    Doubt(
        r"(?<=atrix)\((?:[A-Z]{2,3}, *)?\d+, *\d+,\s*\[|Matrix \dx\d|\[,3\]|\A0 +1 +2\n0 "
        r"|(?:eye|identity|IdentityMatrix)[(\[] *\d|(?<=atrix)\(c\((?:[^(),]*+,){4}",
        "The matrix has another size than 2×2",
        ONLY_2X2,
    ),
    Doubt(r"\bt(?=\(matrix)", "The transpose is not read", "Type the transposed entries."),
    Rule(_r_matrix("FALSE|F"), (ARRAY + "[[", 1, ",", 3, "],[", 2, ",", 4, "]]")),
    Rule(_r_matrix("TRUE|T"), (ARRAY + "[[", 1, ",", 2, "],[", 3, ",", 4, "]]")),
    Rule(r"(?<![\w(])c(?=\()", (ARRAY,)),
    Rule(_MODULE + r"(?:(?:as)?array|Array|tensor|Operator)(?= ?[(\[])", (ARRAY,)),
    Rule(rf"{_MODULE}matrix(?={BY_ROWS}? ?[(\[])", (MATRIX,)),
    Rule(rf"{_MODULE}(?:Immutable)?Matrix(?={BY_ROWS}? ?[(\[])"),
)
"""Functions and constructors, anywhere in the text."""

PRINTED_VALUES: Rules = (
    # A name for the value. Eigen declares a matrix and then fills it with <<.
    Rule(r"\A[\w:]{1,30} (\w{1,30});\s*(?=\1 *<<)"),
    Rule(
        rf"\A(?:(?:const|let|var|auto) )?&?(?:{LABEL}(?:, *{LABEL})?)?[\s$]*"
        rf"(?::?=|≈|<-|(?<!\A)<<(?=.*,)|:(?= *[{MARKS}(\[{{]))[\s$]*"
    ),
    Rule(r"\n[,;][\s,;]*+\Z"),  # Empty rows of a spreadsheet.
    Rule(r"(?<=[^\s\d.,;])\s*+[.,]\Z"),  # The punctuation of the sentence that held the value.
    # C++ and Fortran print a complex number as (2,1).
    Rule(r"(?<=\))[ \t]++(?=\()", (",",), when=_FOUR_PAIRS),
    Rule(
        _PAIR,
        ("(", 1, "+", 2, "im)"),
        when=_FOUR_PAIRS,
        note="Each (a,b) was read as the complex number a + bi.",
    ),
    # Julia prints ⋅ for a zero that it does not store, and 1//2 for a fraction.
    Rule(r"(?<=\s)\*(?!\S)", ("0",), when=_JULIA),
    Rule(r"//", ("/",), when=_JULIA),
    Rule(rf"(?s)\A(?=2\*2){_JULIA}(.*)", (BY_ROWS + "[", 1, "]")),
    Rule(rf"(?s)\A{_JULIA}(.*)", ("[", 1, "]")),
    # MATLAB prints the size, such as 2×2, and then a common factor, such as 1.0e+03 *.
    Rule(rf"\A2[*x]2(?: [a-z]+){{0,3}}((?:\s++{_MATLAB_FACTOR})?)((?:\s++{_MATLAB_CELL}){{4}})\Z",
         (1, BY_ROWS + "[", 2, "]")),
    Rule(rf"\A\d+\*\d+(?: [a-z]+){{0,3}} *\n\s*(?={_MATLAB_FACTOR}|{_MATLAB_CELL} +[-\d]\S*[ \n])"),
    Rule(rf"\A(?:1\*4|4\*1)(?: [a-z]+){{0,3}}(?=(?:\s++{_MATLAB_CELL}){{4}}\Z)"),
    Rule(
        r"\A(1\.0+e[+-]\d+) *\*"
        r"(?= *\n|(?:\s++-?[\d.]++(?: [+-] [\d.]++i)?+){4,8}\Z)([^\[(]*)\Z",
        (1, "*[", 2, "]"),
    ),
    # R labels the columns [,1] [,2] and the rows [1,] [2,], or starts a vector with [1].
    Rule(r"\A\[,1\] +\[,2\]\s+\[1,\]([^\[]*+)\[2,\]([^\[]*)\Z", ("[", 1, ";", 2, "]")),
    Rule(r"\A\[1\] +(-?\d[^\[]*)\Z", ("[", 1, "]")),
    # SymPy draws tall brackets round a matrix, and a bar in a fraction.
    Rule(r"[⎡\[]([^\[\]⎡⎤]*+)[⎤\]]\s*+[⎢\[] +[⎥\]]\s*+[⎣\[]([^\[\]⎣⎦]*+)[⎦\]]",
         ("[", 1, ";", 2, "]")),
    Doubt(
        r"(?m)[⎡⎢─]|(?<=\n)[ +]*+-[ +-]*+$(?!\Z)|(?<!-)-{2,}+ *+\n",
        "This could be a formula drawn over several lines, or separate lines",
        "Write each value on one line, as SymPy's print does: 1/2, not a bar.",
    ),
    # pandas numbers its rows and columns from 0. On one line, only its wide padding tells these
    # labels from the entries of a list.
    Rule(rf"\A0 +1\s0 +({_PANDAS_CELL} +{_PANDAS_CELL})\s1 +({_PANDAS_CELL} +{_PANDAS_CELL})\Z",
         ("[", 1, ";", 2, "]"),
         when=rf"0 +1\n|0 {{2,}}1 0(?:  | -) *{_PANDAS_CELL} +{_PANDAS_CELL} 1(?:  | -)",
         note="The labels 0 and 1 of the rows and columns were left out."),
    Rule(rf"(?:\A|\s)\d {{3,}}({_PANDAS_CELL})", (1, ";"),
         when=rf"0 {{3,}}{_PANDAS_CELL}\s1 {{3,}}(?s:.*)\sdtype: \w+\Z"),
    Rule(r"(?<=;)\s(?:Name: \w+, )?dtype: \w+\Z"),
)  # fmt: skip
"""Whole values as programs print them.

The page's text box turns each line break into a space, so most rules accept either.
"""

NAMED_IDENTITY: Rules = (Rule(r"I_(?:2|\{2\})(?!\d)", (_IDENTITY,)),)
"""I₂ is the identity matrix, except in a Clifford algebra, where it is the blade e12."""

BARE_IDENTITY: dict[str, Rules] = {
    "mat2-real": (
        Rule("I", (_IDENTITY,), when=_WITH_IDENTITY, note="“I” was read as the identity matrix."),
    ),
    "mat2-complex": (
        Doubt(
            "I",
            "“I” could be the identity or the imaginary unit",
            "Write 1 for the identity matrix and i for the imaginary unit.",
            (("Read it as the identity", (_IDENTITY,)), ("Read it as imaginary", ("i",))),
            when=_WITH_IDENTITY,
        ),
    ),
}
"""For each algebra, how such an I is read. In a sum such as 1 + 2I, `units` refuses it."""

UNREAD_OPERATIONS: Rules = (
    Doubt(
        r'(?<=[\])}])(?:\.?"(?![\s,;:&]*+["}])|\.[TH]\b|[ᵀᴴ†]|\^\{?(?:[TH]\b|\\top|\\dagger))'
        r"|(?i:(?:conjugate|c)?transpose|adjoint)",
        "The transpose is not read",
        "Type the transposed entries.",
    ),
    Doubt(
        r"(?<=[\])}]) *\.[*/^]",
        "An operation entry by entry is not read",
        "Type the entries of the result, or leave out the dot to work in the algebra.",
    ),
)
"""Tried only on text that cannot be read anyway, to name a better cause than one character."""

QUOTED_CELLS: Rules = (
    # A comma outside the quotes separates cells, unless semicolons or tabs do. It becomes &, so
    # that a comma within the quotes can be a decimal comma.
    Rule(r',(?=(?:[^"]*+"[^"]*+")*+[^"]*+\Z)', ("&",), when=r'(?=[^"]*+")[^;\t]*+\Z'),
    Rule(r'(?<![^\s&;\[(])"([^"]*)"(?![^\s&;\])])', ("{", 1, "}")),
)
"""The cells of a CSV file, such as "1,5","2". Each pair of quotes becomes a pair of braces."""
