"""The sources that text is pasted from: how each is recognised, and the few rules that it needs.

A `Rule` rewrites the source's form into plain brackets, and a `Doubt` refuses a form that has two
fair readings. A text may show the signs of several sources, and their order does not matter.
"""

from explorer.text.reading.idioms import ARGUMENT, MODULE, OTHER_SIZE, QUALIFIER, TRANSPOSED
from explorer.text.reading.marks import ARRAY, BY_COLUMNS, BY_ROWS, SCALAR_LAST
from explorer.text.reading.source import Dialect, Doubt, Rule

_NUMBER = r"[+-]?(?:\d++\.?+\d*+|\.\d++)(?:[eE][+-]?\d++)?"
SPLIT_LITERAL = (
    rf"(?:(?<=/)|(?<=/ )|(?<=\*\*)){_NUMBER}[ij]\b|(?<![\w.])(?![+-]){_NUMBER}[ij](?= *(?:\^|\*\*))"
)
"""The 4j of 1/4j or 4j**2, which is one number to a program and two factors to the grammar."""
SIZED_DIAGONAL = rf"diag\({ARGUMENT}, *2\)"
"""R's diag(4, 2), in which 2 is the size."""
_END = r"(?![A-Za-z])"
_FONT = r"\\(?:math(?:bf|rm|it|sf|bb)|boldsymbol|bm|text(?:bf|rm|it)?|operatorname|hat|vec)" + _END
_ENVIRONMENT = r"\{(?:[pbB]?matrix|smallmatrix|array)\}"
_UNNAMED_PARTS = r"(?= ?[(\[](?![^)]*[=:]))"
"""Looks ahead for arguments that are given by position, and not as w=1 or w: 1."""
_PAIR = rf"\( *({_NUMBER}) *, *({_NUMBER}) *\)"
_FOUR_PAIRS = rf'[\s\[{{"]*+(?:{_PAIR}(?:[\s,;&⏎"\[\]{{}}]++|\Z)){{4}}\Z'
_PANDAS_CELL = r"(?:\S|(?<=\d[+-]) ++)++"
"""A number without spaces, other than those that pandas pads a complex one with: `1.0+ 2.0j`."""
_JULIA_HEADING = r"(?:\d+\*\d+|\d+-element) [A-Za-z](?:[^:]|::)*+:"
_MATLAB_CELL = rf"{_NUMBER}(?: [+-] [\d.]++i)?+"
_MATLAB_FACTOR = r"1\.0+e[+-]\d+ *\*"
_BLANK_ROW = r"[⎤⎥│\]]\s*+[⎢│\[] +[⎥│\]]\s*+[⎢⎣│\[]"
"""The end of one drawn row of a matrix, an empty one, and the start of the next."""


def _r_matrix(by_row: str) -> str:
    """A pattern for R's `matrix(c(1, 2, 3, 4), nrow=2)`, whose `byrow` is this or absent."""
    option = rf"n(?:row|col) *= *2|byrow *= *(?:{by_row})"
    options = rf"(?=[^)]*2)(?:,\s*2){{0,2}}(?:,\s*(?:{option}))*+"
    return rf"matrix\((?:data *= *)?c\({','.join([ARGUMENT] * 4)}\){options}\)"


# fmt: off
PYTHON = Dialect(
    r"(?:np|numpy|torch|sympy|sp|math|mp)\.|>>>|dtype|_dims=|\bS\(\d"
    r"|(?:array|tensor|stack|reshape|Rational|mpc|complex\d+|int\d\d)\(",
    calls=(
        Doubt(r"(?:\.0*+[1-9]|/)(?:[^()=/.]|\.(?!0*+[1-9]))*+(?<=dtype)=[\w.]*int"
              r"|int(?:32|64)\([+-]?\d*+\.0*+[1-9]",
              "An integer type could cut off the fractions or keep them",
              "Leave out the type, or write whole numbers."),
        Rule(r",\s*(?:dtype=[\w.]+|input_dims=\(2,\), output_dims=\(2,\))(?=\))"),
        Rule(r"(\[[^()\[\]]*+\]\)?)\.reshape\((?:2, *2|\(2, *2\))\)", (BY_ROWS, 1)),
        Rule(SPLIT_LITERAL, ("(", 0, ")"), when=r"(?s)(?!.*[\d)][ik]\b)"),
        Rule(MODULE + r"(?<![A-Za-z])S(?=\(-?\d+\))"),
        Rule(MODULE + r"Rational\((-?\d+), *(\d+)\)", ("(", 1, "/", 2, ")")),
        Rule(r'mpc\(real="([^"]*)", imag="([^"]*)"\)', ("((", 1, ")+(", 2, ")im)")),
        Rule(rf"{MODULE}complex(?:64|128)(\([^()j]*+)j\)", (1, "im)")),
        Rule(r"(?:np|numpy)\.(sqrt|sin|cos|tan|arctan|exp|log)(?=\()", (1, ARRAY)),
        Rule(r"(?:np|numpy|c?math|sympy|sp|mpmath|mp)\.(?=(?:sqrt|sin|cos|a?tan|exp|log|pi|e|E|I)\b)"),
        Rule(r"\b(?:np|numpy|torch)\.(?=(?:diag|eye|identity)\()", (ARRAY,)),
        Rule(MODULE + r"column_stack(?=\(.*[)\]],)", (ARRAY + BY_COLUMNS,)),
        Rule(MODULE + r"vstack(?=\()", (ARRAY,)),
    ),
)
# MATLAB prints the size, such as 2×2, and then a common factor, such as 1.0e+03 *.
MATLAB = Dialect(rf"\d[*x]\d|{_MATLAB_FACTOR}", prints=(
    Rule(rf"\A2[*x]2(?: [a-z]+){{0,3}}((?:\s++{_MATLAB_FACTOR})?)((?:\s++{_MATLAB_CELL}){{4}})\Z",
         (1, BY_ROWS + "[", 2, "]")),
    Rule(rf"\A\d+\*\d+(?: [a-z]+){{0,3}} *\n\s*(?={_MATLAB_FACTOR}|{_MATLAB_CELL} +[-\d]\S*[ \n])"),
    Rule(rf"\A(?:1\*4|4\*1)(?: [a-z]+){{0,3}}(?=(?:\s++{_MATLAB_CELL}){{4}}\Z)"),
    Rule(r"\A(1\.0+e[+-]\d+) *\*(?= *\n|(?:\s++-?[\d.]++(?: [+-] [\d.]++i)?+){4,8}\Z)([^\[(]*)\Z",
         (1, "*[", 2, "]")),
))
MATHEMATICA = Dialect(r"\*\^|[\d.]`|\\\[[A-Z]|[A-Z][a-z]+\[|e\[\d", spelling=(
    # A backtick after a number gives its precision, unless backticks are quotes here.
    Rule(r"(?<=[\d.])`(?!``)`?[\d.]*", when=r"(?s)(?!.*(?<![\d.`])`(?!``))"),
    Rule(r"(?<=[\d.])\*\^", ("E",)),
    Rule(r"\\\[DoubleStruckE\]", ("e",)),
    Rule(r"\\\[(?:Imaginary|Exponential)?(Pi|I|E)\]", (1,)),
    Rule(r"\\\[Degree\]|\bDegree\b", ("°",)),
    Rule(r"(?<![A-Za-z])e\[(\d)(?:, *(\d))?(?:, *(\d))?\]", ("e_{", 1, 2, 3, "}")),
))
R = Dialect(
    r"<-|c\(|\[,?\d\]",
    calls=(
        Doubt(rf"diag\({ARGUMENT}, *+(?!2\))\d+\)", *OTHER_SIZE, when=r"(?s).*<-"),
        Rule(SIZED_DIAGONAL, ("diag(", 1, ", ", 1, ")"), when=r"(?s).*<-"),
        Doubt(r"(?<=atrix)\(c\((?:[^(),]*+,){4}|\[,3\]", *OTHER_SIZE),
        Doubt(r"\bt(?=\(matrix)", *TRANSPOSED),
        Rule(r"cbind\(\s*c(?=\(.*\),\s*c\()", (ARRAY + BY_COLUMNS + "(",)),
        Rule(r"(?:rbind|(diag))\(\s*c(?=\()", (ARRAY, 1, "(")),
        Rule(_r_matrix("FALSE|F"), (ARRAY + "[[", 1, ",", 3, "],[", 2, ",", 4, "]]")),
        Rule(_r_matrix("TRUE|T"), (ARRAY + "[[", 1, ",", 2, "],[", 3, ",", 4, "]]")),
        Rule(r"(?<![\w(])c(?=\()", (ARRAY,)),
    ),
    prints=(  # The columns are labelled [,1] [,2] and the rows [1,] [2,]. A vector starts with [1].
        Rule(r"\A\[,1\] +\[,2\]\s+\[1,\]([^\[]*+)\[2,\]([^\[]*)\Z", ("[", 1, ";", 2, "]")),
        Rule(r"\A\[1\] +(-?\d[^\[]*)\Z", ("[", 1, "]")),
    ),
)
# Under a heading such as `2×2 Matrix{Int64}:`, ⋅ is a zero that is not stored and 1//2 a fraction.
JULIA = Dialect(r"(?:\d\*\d++|\d-element) [A-Za-z][^:]*+:|;;|\dim\b", prints=(
    Rule(r"\[([^\[\];]++;[^\[\];]++);(;[^\[\];]++;[^\[\];]++)\]", (BY_COLUMNS + "[", 1, 2, "]")),
    Rule(r"(?<=\s)\*(?!\S)", ("0",), when=_JULIA_HEADING),
    Rule(r"//", ("/",), when=_JULIA_HEADING),
    Rule(rf"(?s)\A(?=2\*2){_JULIA_HEADING}(.*)", (BY_ROWS + "[", 1, "]")),
    Rule(rf"(?s)\A{_JULIA_HEADING}(.*)", ("[", 1, "]")),
))
# In a drawn matrix, two spaces part the entries, since one may stand within an entry.
MAXIMA = Dialect(r"\(%[io]\d|%pi|┌", spelling=(
    Rule(r"\(%[io]\d+\)|%(?=pi\b|e\b)|┌ +┐|└ +┘"),
    Rule(r"(?<=[\w)]) {2,}(?=[-\w%(])", (", ",), when=rf"(?s).*{_BLANK_ROW}"),
    Rule(r"│([^│]*)│", ("[", 1, "]")),
))
C_AND_FORTRAN = Dialect(
    r"[\d.][dDf]|<<|,[^(),]*+\)",
    spelling=(Rule(r"(?<=[\d.])[dD](?=[+-]\d)", ("E",)), Rule(r"(?<=[\d.])f(?= *[,)])")),
    calls=(Rule(r"\A[\w:]{1,30} (\w{1,30});\s*(?=\1 *<<)"),),  # Eigen declares, and then fills.
    prints=(
        Rule(r"(?<=\))[ \t]++(?=\()", (",",), when=_FOUR_PAIRS),
        Rule(_PAIR, ("(", 1, "+", 2, "im)"), when=_FOUR_PAIRS,
             note="Each (a,b) was read as the complex number a + bi."),
    ),
)
QUATERNIONS = Dialect(r"[Qq]uat\w*+(?! *(?:=|<-|:(?!:)))", calls=(
    Rule(r"(::[Qq]uat\w{0,8}) \w{1,30}(?=\()", (1,)),  # C++ puts the variable's name between.
    Rule(r"(?:new )?(?:(?:THREE|BABYLON|UnityEngine|(?:System\.)?Numerics|tf2?)(?:\.|::)Quaternion"
         rf"|btQuaternion|FQuat){_UNNAMED_PARTS}", (SCALAR_LAST,),
         note="The last of the four was read as the scalar, as that library has it."),
    Rule(r"(?:glm::d?quat|(?:Eigen::)?Quaternion[df]|quaternionic\.array)(?=\()"),
    Rule(r"(?:new )?(?:np|numpy|(?:py)?quaternion|sympy|sp|mathutils|Quaternions|Eigen|Ogre|boost)"
         rf"(?:\.|::){MODULE}([Qq]uaternion)", (1,)),
    Doubt(rf"(?:(?:new {MODULE}|{QUALIFIER}{{1,3}})[Qq]uat(?:ernion)?(?:F64|\{{\w+\}}|[df])?"
          rf"|\b[Qq]uat){_UNNAMED_PARTS}(?! ?\([a-zW-Z, ]{{4,10}}\))",
          "The scalar could come first, or last as in Unity and three.js",
          "Name the parts, as in w=1, x=0, y=0, z=0.",
          (("Read it as w, x, y, z", ()), ("Read it as x, y, z, w", (SCALAR_LAST,)))),
    Rule(rf"(?:new )?{MODULE}[Qq]uaternion(?:F64|\{{\w+\}})?(?= ?[(\[])"),
    Rule(r"(?:1[*x]1 )?\bquaternion\s++(?=-?\d\S* +[+-] )"),  # MATLAB's heading.
))
LATEX = Dialect(r"\\(?!\[[A-Z][A-Za-z]+\])", spelling=(
    Rule(r"(?:\\\\\s*&)?\\qquad *\{\}", (" ",)),  # A long formula goes on in the next line.
    Rule(r"\\\\(?:\[[\d.]+[a-z]{2}\])?|\\cr" + _END, ("⏎",)),
    Rule(r"\\[\[\]()]|\\(?:begin|end)\{(?:equation|displaymath|math)\*?\}"),
    Rule(r"\\[,;:! ]|[~\n\t]|\\(?:q?quad|displaystyle|textstyle)" + _END, (" ",)),
    Rule(r"\\(?:left|right|[bB]igg?[lr]?|[pb]?matrix(?= *\{))" + _END),
    Rule(r"\\([{}])", (1,)),
    Rule(r"\\begin" + _ENVIRONMENT + r"(?:\{[lcr]+\})?", ("[",)),
    Rule(r"\\end" + _ENVIRONMENT, ("]",)),
    Rule(r"\\(?:cdot|times|ast)" + _END, ("*",)),
    Rule(r"\\div" + _END, ("/",)),
    Rule(r"\\(?:wedge|land)" + _END, ("∧",)),
    Rule(r"\\approx" + _END, ("≈",)),
    Rule(r"\\(?:pm|mp)" + _END, ("±",)),
    Rule(r"\^(?:\\circ|\{\\circ\})|\\degree" + _END, ("°",)),
    Rule(r"\\[tdc]?frac *(\d) *(\d)", (r"\frac{", 1, "}{", 2, "}")),
    Rule(r"\\[tdc]frac" + _END, (r"\frac",)),
    Rule(r"\\e\{(\d+)\}", ("e_{", 1, "}")),
    # These leave bare letters, so they come last. Otherwise \cdot\pi would become \cdotpi.
    Rule(_FONT + r"(?! *\{)"),
    Rule(r"\\(sin|cos|tan|arctan|exp|ln|log|diag|pi|i(?=i|math)|j(?=j|math)|k(?=k))"
         r"(?:math|[ijk])?" + _END, (1,)),
    *[Rule(_FONT + r" *\{ *([A-Za-z]+(?:_\d+|_\{\d+\})?) *\}", (1,))] * 2,  # Nested fonts.
    Rule(_FONT),
))
# Spreadsheets, and what pandas and SymPy lay out in rows
TABLES = Dialect(
    r'[\n\t,;"`]|  |\] *\[|[⎡⎢─]',
    calls=(
        Rule(r"(?<![^\s,;])(\([\d.]++\))(?![^\s,;])", (1,), when=r"[^,;\t\n]*+[,;\t\n]",
             note="A number in brackets was read as positive, not as an accountant's negative."),
        Doubt(r"\A0 +1 +2\n0 ", *OTHER_SIZE),
    ),
    prints=(
        Rule(_BLANK_ROW, (";",)),
        Rule(r"⎡([^⎡⎢⎤]*)⎦", ("[", 1, "]")),
        Doubt(r"(?m)[⎡⎢─]|(?<=\n)[ +]*+-[ +-]*+$(?!\Z)|(?<!-)-{2,}+ *+\n",
              "This could be a formula drawn over several lines, or separate lines",
              "Write each value on one line, as SymPy's print does: 1/2, not a bar."),
        # pandas numbers its rows and columns from 0. On one line, only its wide padding tells these
        # labels from the entries of a list.
        Rule(rf"\A0 +1\s0 +({_PANDAS_CELL} +{_PANDAS_CELL})\s1 +({_PANDAS_CELL} +{_PANDAS_CELL})\Z",
             ("[", 1, ";", 2, "]"),
             when=rf"0 +1\n|0 {{2,}}1 0(?:  | -) *{_PANDAS_CELL} +{_PANDAS_CELL} 1(?:  | -)",
             note="The labels 0 and 1 of the rows and columns were left out."),
        Rule(rf"(?:\A|\s)\d {{3,}}({_PANDAS_CELL})", (1, ";"),
             when=rf"0 {{3,}}{_PANDAS_CELL}\s1 {{3,}}(?s:.*)\sdtype: \w+\Z"),
        Rule(r"(?<=;)\s(?:Name: \w+, )?dtype: \w+\Z"),
        # In a CSV file, a comma outside the quotes separates cells, unless semicolons or tabs do.
        # It becomes &, so that a comma within the quotes can be a decimal comma.
        Rule(r',(?=(?:[^"]*+"[^"]*+")*+[^"]*+\Z)', ("&",), when=r'(?=[^"]*+")[^;\t]*+\Z'),
        Rule(r'(?<![^\s&;\[(])"([^"]*)"(?![^\s&;\])])', ("{", 1, "}")),
    ),
)
# fmt: on

PROGRAMS = (PYTHON, MATHEMATICA, R, JULIA, MATLAB, MAXIMA, QUATERNIONS)
DIALECTS = (TABLES, *PROGRAMS, C_AND_FORTRAN, LATEX)
