"""Text that says where its entries go: by columns, in a stated order, or beside other columns."""

from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import sympy

import explorer
from explorer import InputError
from explorer.text.reading import parse_formula
from tests.text.reading.test_dialects import in_one_line

# fmt: off
FORMS = [
    ("mat2-real", (2, 5, 3, 8), [
        "[[2;3] [5;8]]", "A = [ [2; 3]  [5; 8] ];", "[2;3;;5;8]", "hcat([2, 3], [5, 8])",
        r"\begin{bmatrix}\begin{pmatrix}2\\3\end{pmatrix}&\begin{pmatrix}5\\8\end{pmatrix}"
        r"\end{bmatrix}", "[[sqrt(4);3] [5;2^3]]", "cbind(c(2, 3), c(5, 8))",
        "mat2(2., 3., 5., 8.)", "[[2;3] [5;8];]", "hcat([2; 3], [5; 8])",
        "[[2,0;5,0] [3,0;8,0]]", "xyzw = [[2, 5], [3, 8]]", "wxyz = [2 5; 3 8]",
        "np.column_stack(([2, 3], [5, 8]))", "SMatrix{2,2}(2, 3, 5, 8)", "glm::mat2(2, 3, 5, 8)",
        "[[2 5] [3 8]]", "[[2;5];[3;8]]", "rbind(c(2, 5), c(3, 8))", "np.vstack([[2, 5], [3, 8]])",
        "Matrix(2, 2, [2,5,3,8])", "sympy.Matrix(2, 2, [2, 5, 3, 8])",
        "matrix(QQ, 2, 2, [2,5,3,8])",
        "np.array([2, 5, 3, 8]).reshape(2, 2)", "A = 2×2\n     2     5\n     3     8",
        "ans = 2×2 double\n\n   2.0000   5.0000\n   3.0000   8.0000", "Out[7] = {{2, 5}, {3, 8}}",
        "A = 2×2\n1.0e+03 *\n\n    0.0020    0.0050\n    0.0030    0.0080",
        "In[1] := {{2,5},{3,8}}",
        "(%i4) a : matrix([2,5],[3,8])$", "octave:3> A = [2 5; 3 8]", "> rbind(c(2,5), c(3,8))",
        "<Matrix 2x2 (2.0000, 5.0000)\n            (3.0000, 8.0000)>",
        "sage: matrix([[2,5],[3,8]])",
        "2×2 Matrix{Int64}:\n 2  5\n 3  8", "Array([[2., 5.],\n       [3., 8.]], dtype=float32)",
        "[0 5; 3 6] + 2*eye(2)", "[0 5; 3 6] + 2I₂", "MatrixPower[{{2, 5}, {3, 8}}, 1]",
    ]),
    ("mat2-real", (4, 0, 0, 9), [
        "diag(4, 9)", "diag(4,9)", "np.diag([4, 9])", "diag([4 9])", "diag(c(4, 9))",
        "Diagonal([4, 9])", "DiagonalMatrix[{4, 9}]", r"\operatorname{diag}(4, 9)", "diag(2, 3)^2",
    ]),
    ("mat2-real", (-4, 0, 0, -4), [
        "-4*eye(2)", "-4*np.eye(2)", "-4*np.identity(2)", "-4 IdentityMatrix[2]", "X^2 = -4I_2",
    ]),
    ("mat2-complex", (0, 0, 0, 0, 0, -1, 1, 0), [
        "Quantum object: dims=[[2], [2]], shape=(2, 2), type='oper', dtype=CSR, isherm=True\n"
        "Qobj data =\n[[0.+0.j 0.-1.j]\n [0.+1.j 0.+0.j]]", "[[0;i] [-i;0]]",
        "Y = 2×2 complex\n   0.0000 + 0.0000i   0.0000 - 1.0000i\n"
        "   0.0000 + 1.0000i   0.0000 + 0.0000i",
    ]),
    ("hamilton", (4, 1, 2, 3), [
        "xyzw = [1, 2, 3, 4]", "q_xyzw = np.array([1., 2., 3., 4.])", "quatXYZW = (1, 2, 3, 4);",
        "x, y, z, w = 1, 2, 3, 4", "qx, qy, qz, qw = [1, 2, 3, 4]", "[x y z w] = [1 2 3 4]",
        '{"quat_xyzw": [1, 2, 3, 4]}', "orientation (x,y,z,w): 1 2 3 4", "zyxw = [3, 2, 1, 4]",
        "- Rotation: in Quaternion (xyzw) [1.000, 2.000, 3.000, 4.000]", "ijkw: [1, 2, 3, 4]",
        "q = [1, 2, 3, 4]  # xyzw", "{1, 2, 3, 4}; // x, y, z, w", "[1, 2, 3, 4] (x, y, z, w)",
        "[1 2 3 4] % scalar last", "q_scalar_last = [1, 2, 3, 4]", r"q_{xyzw} = (2, 4, 6, 8)/2",
        "xyzw = [1, (2), 3, 4]", "(√16, array([1., 2., 3.]))", "wxyz_from_xyzw = [4, 1, 2, 3]",
        "wxyz = [4, 1, 2, 3]", "new_xyzw = [1, 2, 3, 4]", "xyzw = $[1, 2, 3, 4]$",
        "q_xyzw = new THREE.Quaternion(1, 2, 3, 4)",
        "xyz_world = [4, 1, 2, 3]", "THREE.Quaternion([1, 2, 3, 4])",
        "tf2::Quaternion q(1, 2, 3, 4);",
        "Eigen::Quaterniond q(4, 1, 2, 3);", "mathutils.Quaternion((4, 1, 2, 3))",
        "np.quaternion(4, 1, 2, 3)", "new CANNON.Quaternion(x: 1, y: 2, z: 3, w: 4)",
        "(4.0, [1.0, 2.0, 3.0])", "q = [4, (1, 2, 3)]", "A = 1×4\n  4  1  2  3",
        "<Quaternion (w=4.0000, x=1.0000, y=2.0000, z=3.0000)>", "id,x,y,z,w\n7,1,2,3,4",
        "# timestamp tx ty tz qx qy qz qw\n1305031102.17 9 8 7 1 2 3 4",
        "time,x,y,z,qw,qx,qy,qz\n2024-05-01T12:00:00,9,8,7,4,1,2,3", "t;q0;q1;q2;q3\n0,5;4;1;2;3",
        '{"frame": "map", "x": 1, "y": 2, "z": 3, "w": 4}', "sep=,\nx,y,z,w\n1,2,3,4",
        "pos.x,pos.y,pos.z,rot.x,rot.y,rot.z,rot.w,note\n9,8,7,1,2,3,4,", "[4, 1,\n 2, 3]",
    ]),
]
TWO_LINES = [
    "2, 5,\n3, 8", "2,5,\n3,8,", "2;5;\r\n3;8;\r\n", "A << 2, 5,\n     3, 8;", "sep=,\n2,5\n3,8",
    "Eigen::Matrix2d m;\nm << 2, 5,\n3, 8;", '"sep=;"\n2,0;5\n3;8', '"2","5",\n"3","8",',
]
# fmt: on


@pytest.mark.parametrize(
    ("algebra", "text", "expected"),
    [(algebra, text, expected) for algebra, expected, texts in FORMS for text in texts],
)
def test_the_text_selects_its_algebra_and_places_its_entries(algebra, text, expected):
    for pasted in (text, in_one_line(text)):
        element = explorer.parse(pasted)
        assert (element.algebra.id, element.coefficients) == (algebra, expected)


@pytest.mark.parametrize("text", TWO_LINES)
def test_two_lines_of_two_are_a_matrix(text):
    element = explorer.parse(text)
    assert (element.algebra.id, element.coefficients) == ("mat2-real", (2, 5, 3, 8))


@pytest.mark.parametrize(
    ("text", "multiple"),
    [("I", 1), ("-I", -1), ("4I", 4), ("I_2", 1), ("A^2 = -I", -1), ("X^2 + 9*I = 0", -9),
     ("I/4", 0.25), (r"-\frac{1}{2}\mathbf{I}", -0.5)],
)  # fmt: skip
def test_a_bare_i_is_the_real_identity_matrix(text, multiple):
    assert explorer.parse(text, "mat2-real").coefficients == (multiple, 0, 0, multiple)


def test_i2_stays_the_top_blade_in_a_clifford_algebra():
    assert explorer.parse("I_2", "cl20").coefficients == (0, 0, 0, 1)


def test_a_path_has_the_same_layouts():
    path = parse_formula("diag(t, 2) + [[0;t] [3;0]]", "mat2-real")
    assert path(Fraction(5)).coefficients == (5, 3, 5, 2)


THREE = np.arange(9).reshape(3, 3)


@pytest.mark.parametrize("algebra", [None, "hamilton", "cl30", "mat2-real", "mat2-complex"])
@pytest.mark.parametrize(
    "value",
    [THREE, THREE * 1j, sympy.Matrix(THREE), str(THREE), repr(THREE * 1j), str(pd.DataFrame(THREE)),
     "[1 2i 3; 4 5 6; 7 8 9]", "1 2 3 4 5 6 7 8 9", "Matrix(3, 3, [1,2,3,4,5,6,7,8,9])", "eye(3)",
     "A = 3×3\n 1 2 3\n 4 5 6\n 7 8 9", "3×3 Matrix{Int64}:\n 1 2 3\n 4 5 6\n 7 8 9",
     "     [,1] [,2] [,3]\n[1,] 1 2 3\n[2,] 4 5 6\n[3,] 7 8 9"],
    ids=lambda value: ascii(str(value)[:20]),
)  # fmt: skip
def test_a_larger_matrix_is_refused_for_its_size(value, algebra):
    with pytest.raises(InputError, match="Only 2×2 matrices are solved"):
        explorer.sqrt(value, algebra)


def test_a_matrix_with_another_fault_is_refused_for_that_fault():
    with pytest.raises(InputError, match="entry by entry"):
        explorer.parse("np.array([[2, 0], [1, 3]]) + 1")


def test_line_breaks_within_lists_side_by_side_make_columns():
    assert explorer.parse("[[2\n3] [5\n8]]").coefficients == (2, 5, 3, 8)


@pytest.mark.parametrize(
    ("algebra", "label", "value"),
    [
        ("cl20", "wxyz", "[1, 2, 3, 4]"),
        ("mat2-real", "q_wxyz", "[1, 2, 3, 4]"),
        ("complex-hamilton", "wxyz", "[1, 2, 3, 4, 5, 6, 7, 8]"),
        ("cl30", "xyzw", "[1, 2, 3, 4, 5, 6, 7, 8]"),
        ("cl11", "xyzw", "1 + 2e1"),
    ],
)
def test_an_order_that_moves_no_part_of_a_quaternion_is_only_a_name(algebra, label, value):
    assert explorer.parse(f"{label} = {value}", algebra) == explorer.parse(value, algebra)


@pytest.mark.parametrize(
    "value",
    ["([0, 0, 1], 1.57)", "Quaternion((0, 0, 1), π/2)", "(90°, [0, 0, 1])",
     ([0, 0, 1], 1.57), (np.array([0, 0, 1]), 2)],
)  # fmt: skip
def test_an_axis_and_an_angle_are_not_taken_for_the_parts(value):
    with pytest.raises(InputError, match="an axis and an angle"):
        explorer.parse(value)
