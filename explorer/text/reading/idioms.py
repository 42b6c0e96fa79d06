"""The rules that apply to any text, because many programs and people write these things alike.

Like those of `dialects`, they see the text after `cleaning`: every quotation mark is ", every
multiplication sign is *, and LaTeX's end of a row is ⏎. Many patterns use the possessive `++` and
`*+`, which never backtrack, so that no text can make them slow.
"""

from explorer.text.reading.entries import ONLY_2X2
from explorer.text.reading.marks import ARRAY, BY_COLUMNS, BY_ROWS, DIAGONAL, MARKS, MATRIX, WHOLE
from explorer.text.reading.source import Doubt, Rule, Rules

LABEL = r"[^\W\d]\w{0,30}(?:\{[\w,]*\})?(?:\((?:t|\d,\d)\))?"
"""A name for the value, such as q, A_{1} or B(t)."""
QUALIFIER = r"(?:[A-Za-z_]\w{0,15}(?:\.|::))"
MODULE = QUALIFIER + "{0,3}"
"""What may stand before the name of a function, such as `np.linalg.` or `std::`."""
_NO_BRACKET = r"[^()\[\]]"
ARGUMENT = rf"((?:[^()\[\],]|[(\[](?:{_NO_BRACKET}|[(\[]{_NO_BRACKET}*+[)\]])*+[)\]])++)"
"""One argument of a function, as a group. It may hold commas within two levels of brackets."""
OTHER_SIZE = "The matrix has another size than 2×2", ONLY_2X2
TRANSPOSED = "The transpose is not read", "Type the transposed entries."
_ENTRY = r"\s*+(?:[^\[\],;⏎\n]|\[[^\[\]]*+\])++"
_COLUMN = rf"\[{_ENTRY}(?:\s*+[;⏎]|\n){_ENTRY}[\s;⏎]*+\]"
"""A column of two entries: [2; 3], or the same with a line break for the semicolon."""
_VECTOR = rf"(?:{_COLUMN}|\[{_ENTRY}\s*+,{_ENTRY}[\s,]*+\])"
"""[2; 3] or [2, 3]. In Julia both are columns."""
_IDENTITY = DIAGONAL + "[1,1]"
_WITH_IDENTITY = (
    r"(?:\\?sqrt|√)?[({]?[+-]? *(?:[\d.√π/(){}*]|[eE][+-]?\d|\\frac|\\?sqrt|pi)*+ ?\*? ?I"
    r"(?: ?/ ?[\d.]+)?(?:[)}](?:\^[\d./(){}]+)?)?\Z"
    r"|(?=.*(?<![a-z])t)(?:[^A-Za-z,;⏎&]|[tI]|sqrt|frac|pi|exp|e(?=\^))*+\Z"
)
"""Only -4I or I/2, or a root or power of that; or t^2 - 3t + 2I, whose unknown is renamed to t."""
_LANGUAGE = (
    r"(?i:py(?:thon|con)?|(?:la)?tex|math|julia|matlab|r|te?xt|json|yaml|c(?:pp|\+\+)|[ct]sv)"
)

# fmt: off
WRAPPERS: Rules = (
    Rule(rf'(?s)\A\s*+["`]{{3}}(?:{_LANGUAGE}\s)?(.*)["`]{{3}}\s*\Z', (1,)),  # A code fence.
    Rule(r"\A\s*+(?:Out|In) ?\[\d+\](?://\w+)? *(?::?=|:)"),  # Jupyter and Mathematica.
    Rule(r"\A\s*+(?:>{1,3}|julia>|octave:\d+>|sage:)"),  # Other prompts.
    Rule(r'\A\s*+"?sep=[,;\t]"?\s'),  # The line that tells Excel the separator of a CSV file.
    Rule(r"\A\s*+<([A-Z][^<>]*)>\s*\Z", (1,)),  # Blender prints <Quaternion (…)>.
    Rule(r"(?s)\A\s*+Quantum object:.{0,200}?Qobj data ="),  # QuTiP's heading.
    Rule(r"(?<=\d)\s++---\s*\Z"),  # ROS ends a message so.
    Rule(r"\A[\s$]+|(?<![\s$])[\s$]++\Z|(?<!\$)\$++[.,]\Z"),  # Spaces and LaTeX's $.
    Rule(r'\A["`]+([^"`]*)["`]+\Z', (1,)),
)
"""What is dropped from round the whole text, and from round each side of an equation."""

RAISED_POINT = Doubt(r"(?<![\d.,])[01]·\d(?!0[\^⁰¹²³⁴⁵⁶⁷⁸⁹⁻])|\d·0\d",
                     "The raised dot could be a decimal point or a product", "Write 0.5 or 2*5.")
"""Older British print has 0·5 for 0.5. This is tested before every · has become a *."""

FALSE_PRODUCTS: Rules = (
    Doubt(r"(?<![^\W\d])(?<![)\]}])(?:(?!\A)[³⁴⁵⁶⁷⁸⁹]|ⁿ)√",
          "This could be a higher root or a power",
          "Write a power as 2^3 √2, and a higher root as a rounded decimal."),
    Doubt(r"(?<=\d\.)\d*\(\d+\)",
          "Digits in brackets after a decimal could repeat, be an uncertainty or be a factor",
          "Write a fraction such as 1/3, leave them out, or put * before them."),
    Doubt(r"(?<=\))\* +[+-] ", "This star could be a conjugate or a product",
          "Write the conjugate out, or put the second factor in brackets."),
)
"""Notations that the grammar would take for a product, although they often mean something else."""

CALLS: Rules = (
    # Functions of a matrix
    Rule(MODULE + r"(sqrt|exp|log)m(?=\()", (1, WHOLE)),
    Rule(r"Matrix(Exp|Log)(?=\[)", (1, WHOLE)),
    Rule(MODULE + r"(?:cbrt|CubeRoot)(?=[(\[])", ("∛",)),
    Rule(rf"(?s)(?:nthroot|Surd)[(\[](.*),{ARGUMENT}[)\]]\Z", ("{", 1, "}^{1/{", 2, "}}")),
    Rule(rf"(?s){MODULE}(?:(?:fractional_)?matrix_power|MatrixPower|mpower)"
         rf"[(\[](.*),{ARGUMENT}[)\]]\Z", (WHOLE + "{", 1, "}^{", 2, "}")),
    # Numbers with a type. Julia's im is the imaginary unit in every algebra.
    Rule(rf"{MODULE}(?:[Cc]omplex(?:F?\d+|<\w+>|\{{\w+\}})?|cmplx|mpc)"
         rf"[(\[]{ARGUMENT},{ARGUMENT}[)\]]", ("((", 1, ")+(", 2, ")im)")),
    Rule(MODULE + r"(?:(?:float|int|complex)(?:32|64|128)|mpf)(?=\()"),
    # Matrices that are given by their columns
    Rule(rf"hcat(?=\({_VECTOR},\s*{_VECTOR}\))", (BY_COLUMNS,)),
    Rule(rf"(?=\[\s*{_COLUMN}[ \t&]+{_COLUMN}[\s;⏎]*+\])", (BY_COLUMNS,),
         note="The two inner lists were read as columns."),
    Doubt(rf"(?<!{BY_COLUMNS})(?=\[\s*{_VECTOR}[ \t]+{_VECTOR}[\s;]*+\]"
          rf"|[(\[]\s*{_COLUMN} *,\s*{_COLUMN}[\s;]*+[)\]])",
          "The inner lists could be rows, or columns as in Julia and MATLAB",
          "Write the rows as [[1, 2], [3, 4]] or [1 2; 3 4].",
          (("Read them as rows", ()), ("Read them as columns", (BY_COLUMNS,)))),
    Rule(r"(?:(?:glm::)?\bd?mat2|SMatrix\{2, ?2\})(?=\([^\[\]]*\Z)", (BY_COLUMNS,)),
    # Other matrices. The Diagonal of Julia's heading, which ends in }:, is no call.
    Rule(rf"{MODULE}(?:eye|identity|IdentityMatrix)[(\[] *2(?:, *2)? *[)\]]", (_IDENTITY,)),
    Rule(MODULE + r"(?:diagm?|Diagonal(?:Matrix)?)(?= ?[(\[{])(?![^:]*\}:)", (DIAGONAL,)),
    Rule(r"(?<=atrix)\((?:[A-Z]{2,3}, *)?2, *2,\s*(?=\[)", (BY_ROWS + "(",)),  # SymPy and Sage.
    Rule(r"Matrix 2x2 (\([^()]*\))\s+(\([^()]*\))", ("[", 1, ", ", 2, "]")),  # Blender.
    Doubt(r"(?<=atrix)\((?:[A-Z]{2,3}, *)?\d+, *\d+,\s*\[|Matrix \dx\d"
          r"|(?:eye|identity|IdentityMatrix)[(\[] *\d", *OTHER_SIZE),
    Rule(MODULE + r"(?:(?:as)?array|Array|tensor|Operator)(?= ?[(\[])", (ARRAY,)),
    Rule(rf"{MODULE}matrix(?={BY_ROWS}? ?[(\[])", (MATRIX,)),
    Rule(rf"{MODULE}(?:Immutable)?Matrix(?={BY_ROWS}? ?[(\[])"),
)
"""Functions and constructors, anywhere in the text. They follow a dialect's own."""

LABELS: Rules = (
    Rule(rf"\A(?:(?:const|let|var|auto) )?&?(?:{LABEL}(?:, *{LABEL})?)?[\s$]*"
         rf"(?::?=|≈|<-|(?<!\A)<<(?=.*,)|:(?= *[{MARKS}(\[{{]))[\s$]*"),
    Rule(r"\n[,;][\s,;]*+\Z"),  # Empty rows of a spreadsheet.
    Rule(r"(?<=[^\s\d.,;])\s*+[.,]\Z"),  # The punctuation of the sentence that held the value.
)
"""What stands before and after the value, and must go before a dialect's prints can be seen."""

NAMED_IDENTITY: Rules = (Rule(r"I_(?:2|\{2\})(?!\d)", (_IDENTITY,)),)
"""I₂ is the identity matrix, except in a Clifford algebra, where it is the blade e12."""

BARE_IDENTITY: dict[str, Rules] = {
    "mat2-real": (Rule("I", (_IDENTITY,), _WITH_IDENTITY, "“I” was read as the identity matrix."),),
    "mat2-complex": (
        Doubt("I", "“I” could be the identity or the imaginary unit",
              "Write 1 for the identity matrix and i for the imaginary unit.",
              (("Read it as the identity", (_IDENTITY,)), ("Read it as imaginary", ("i",))),
              _WITH_IDENTITY),
    ),
}
"""For each algebra, how such an I is read. In a sum such as 1 + 2I, `units` refuses it."""
_AS_IDENTITY = "“I” was read as the identity."
IDENTITY_IN_EQUATIONS = Rule(r"(?<![A-Za-z])I(?!\w)(?![^\[]*\])", (_IDENTITY,), note=_AS_IDENTITY)
"""Among real matrices, for any I outside the entries of an equation such as X^2 + X = B + 3I."""
ONE_IN_EQUATIONS = Rule(r"I(?:_2|_\{2\})?", ("(1)",), _WITH_IDENTITY, _AS_IDENTITY)
"""The same where I is no imaginary unit of its own: among real quaternions, and in a left side."""

UNREAD_OPERATIONS: Rules = (
    Doubt(r'(?<=[\])}])(?:\.?"(?![\s,;:&]*+["}])|\.[TH]\b|[ᵀᴴ†]|\^\{?(?:[TH]\b|\\top|\\dagger))'
          r"|(?i:(?:conjugate|c)?transpose|adjoint)", *TRANSPOSED),
    Doubt(r"(?<=[\])}]) *\.[*/^]", "An operation entry by entry is not read",
          "Type the entries of the result, or leave out the dot to work in the algebra."),
)
"""Tried only on text that cannot be read anyway, to name a better cause than one character."""
FAULTY_CELLS: Rules = (
    Doubt(r"#(?:N/A|[A-Z/0]{3,6}[!?])", "This cell holds an error", "Mend it, and copy again."),
    Doubt(r'(?<=[\d.])-(?=[,;\t\r\n↵"])', "A minus sign follows its number", "Put it in front."),
    Doubt(r'(?<![^\s;"])-?\d{1,3}(?:(?:,\d{3})+\.|(?:[. ]\d{3})+,)\d+(?![^\s;"])',
          "This number has its digits in groups", "Write it as 1234.5.", when=r'[^;"]*+[;"]'),
)
"""Likewise, where a table would otherwise be refused for its shape."""
# fmt: on
