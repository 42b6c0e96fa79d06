"""What users can see of stored links, exports and pickles, without any prose.

To record a release, copy this folder into a checkout of it and run
`python -m tests.released.observations FOLDER`. A record is never made again.
"""

import contextlib
import io
import json
import pickle
import sys
from pathlib import Path

import numpy as np
import sympy

import explorer
from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.degrees import DEGREES
from explorer.cli import main
from tests.app.session import Session

CAMERA = "1,-2,0.5,0,0,0.1,0,0,1"
LINKS = [
    "",
    "b=-1",
    "b=2+i",
    "algebra=split",
    "algebra=Cl(3,0)&b=2e1%20-%20e23&root=4",
    "algebra=split&b=1+%2B+2i&exact=1&root=2",
    "algebra=mat2-real&b=[[5,4],[4,5]]&root=3&view=derivation",
    "algebra=mat2-complex&b=[[1,2i],[3,4]]&root=3&view=algebra&as=2",
    "algebra=cl21&b=7+e1+2e2&root=11&view=compare",
    "algebra=cl21&b=4&family=5&member=1,20,-0.5,40",
    "algebra=cl21&b=1+3e123&family=2&member=-0.5,200",
    "algebra=cl03&b=-4&member=10,20,30,40&view=gallery",
    "algebra=cl10&b=5+3e1&root=3&theme=light",
    "algebra=biquaternion&b=3+4I&member=2,40,110,77&mode=full&theme=system",
    "algebra=nectorine&b=-4&member=-1.5,90",
    "algebra=conectorine&b=0&member=1,30",
    "algebra=coquaternion&from=1&to=1+2j&at=1/2&view=motion",
    "algebra=coquaternion&b=2+j&to=2+j+3k&at=%E2%88%9A3/3&root=2",
    "b=-1+i&to=-1-i&at=3/4&root=1",
    "algebra=cl20&formula=cos(t)+sin(t)e12&t0=0&t1=%CF%80&at=1/3",
    "algebra=cl30&formula=1+e1+(cos(t)+sin(t)I)/2&at=1&root=3",
    "entry=spheres-swap&at=1",
    "entry=cl30-vector&algebra=cl30&b=2e1",
    "b=i&view=atlas&slice=2,4&as=3&exact=0&hide=1&mode=projector&theme=dark",
    "b=k&utm_source=mail&mode=bare&view=roots",
    f"b=-4&camera={CAMERA}",
    f"algebra=cl21&b=4&camera=;{CAMERA}",
    *(f"algebra=cl30&b=1+2e1+3e23-e123&n={n}&root={n + 2}" for n in DEGREES),
    "b=X^3=8&root=1",
    "b=-1&n=5&family=2&member=30,40&picture=space",
    "b=k&n=4&root=3&picture=action",
    f"b=k&picture=action&camera={CAMERA}",
    "algebra=split&b=1&n=6&family=3&member=0.5,10&picture=plane",
    "algebra=split&b=1+2j&n=3&picture=plane&hide=1",
    "algebra=mat2-real&b=[[37,54],[81,118]]&n=3&picture=action&view=derivation",
    "algebra=mat2-complex&b=2i&n=3&family=3&member=1,20,30,40&picture=action",
    "algebra=cl21&b=7+e1+2e2&n=4&root=13&exact=1",
    "algebra=cl03&b=-8&n=3&family=3&member=10,20,30,40",
    "algebra=cl01&n=7&formula=cos(t)+sin(t)e1&at=3/4&root=2",
    "entry=hamilton-zero&n=3&picture=plane",
    "algebra=split&b=5+4j&hide=1&found=2+j|@1,-2,-1",
    "algebra=split&b=5+4j&hide=1&found=2+j|@1,-2,-1|1+2j|@1,-1,-2&claim=complete",
    "algebra=split&b=5+4j&found=-1-2j|@1,2,1&root=2",
    "algebra=split&b=j&hide=1&claim=complete",
    "algebra=split&b=4&hide=1&found=2|-2|2j|@1,0,2,0,1,1&claim=infinite,complete",
    "b=-1&hide=1&found=0.707i+0.707j|(j+k)/√2|@1,0,1,0,0,1&claim=infinite",
    "b=-310+220i&hide=1&found=5.9+19i|-5.922-18.58i",
    "b=2+0.0001i&hide=1&found=1.414",
    "b=1&n=12&hide=1&found=0.9+0.5i|exp(j%20pi/6)",
    "b=0.000002&n=12&hide=1&found=0.3",
    "algebra=mat2-complex&b=[[4,0],[0,-1]]&hide=1&found=@1,2,0|@1,0,1|[[-2,0],[0,-i]]",
    "algebra=mat2-complex&b=1&n=4&hide=1&found=@1,1,0,1,0,0|@1,0,1,1,0,0|@1,-1,0,1,0,0",
    "algebra=cl21&b=4&n=4&hide=1&found=@1,1.414213562,0,1,0,0|@2,0,1.414213562,0,0,1|√2",
    "algebra=cl10&b=5+4e1&hide=1&found=@1,3,0|@2,-1,0|@2,1,0",
    "b=3+4i&picture=plane&zoom=2,1,0.25,1",
    "algebra=cl21&b=700+e1+200e123&n=3&zoom=;8,0,0.5,100",
    "algebra=mat2-real&b=[[0.9,0.1],[0.2,0.8]]&picture=action&power=1/12",
    "algebra=mat2-real&b=[[500,3],[0,2]]&picture=action&power=-1/π&scale=true",
    "algebra=mat2-real&b=[[5,4],[4,5]]&view=derivation&route=paper",
]
ELEMENTS = [
    ("hamilton", "1 + 2i + 3j + 4k"),
    ("hamilton", "-√2"),
    ("hamilton", "0"),
    ("hamilton", "cos(1) + sin(1) i + π j + k/(1 + π)"),
    ("coquaternion", "5 + 4j"),
    ("coquaternion", [0.5, 0.0, 0.3, 0.4]),
    ("coquaternion", "1 + 2j"),
    ("conectorine", "√(2 + √5)"),
    ("nectorine", "-4"),
    ("cl11", "0"),
    ("complex-hamilton", "3 + 4I"),
    ("cl30", "2 + e1 + e12 + 3e23"),
    ("cl12", "1 + e1"),
    ("cl01", "3 + 4e1"),
    ("cl10", "1 + e1"),
    ("cl03", "1 + 3e123"),
    ("cl21", "7 + e1 + 2e2"),
    ("cl21", "4"),
    ("mat2-real", "[[5, 4], [4, 5]]"),
    ("mat2-complex", "[[0, 2], [2, 0]]"),
]
EQUATIONS = [
    *((algebra, b, 2) for algebra, b in ELEMENTS),
    *(("hamilton", "-11 - 2i", n) for n in DEGREES[1:]),
    ("hamilton", "-1", 5),
    ("coquaternion", [0.5, 0.0, 0.3, 0.4], 3),
    ("coquaternion", "1 + 2j", 3),
    ("conectorine", "16", 4),
    ("nectorine", "2 + i + j", 6),
    ("cl11", "0", 7),
    ("complex-hamilton", "8I", 3),
    ("cl30", "2 + e1", 3),
    ("cl01", "-1", 12),
    ("cl10", "1 + 2e1", 4),
    ("cl03", "1 + 9e123", 3),
    ("cl21", "7 + e1 + 2e2", 4),
    ("mat2-real", "[[8, 7], [0, 1]]", 3),
    ("mat2-complex", "[[3, 1], [0, 2i]]", 3),
]
PROSE = ("verdict", "reason", "description", "title", "note", "warning")


def link_meaning(query):
    session = Session(query)
    state = session.state
    cameras = [x["cameras"] for x in session.reply["effects"]]
    settings = "view exact representation slice_axes mode theme picture true_scale paper_route"
    finds, claims = state.present_search.finds, state.present_search.claims
    return {
        "complaint": session.complaint,
        "algebra": state.algebra.id,
        "b": str(state.element),
        "isolated": state.roots.isolated.tolist(),
        "member": state.walk and state.walk[0].member(state.walk[1]).tolist(),
        "entry": state.problem.entry and state.problem.entry.id,
        "path": state.problem.path_texts(),
        "at": state.problem.film and str(state.problem.position),
        "cameras": cameras,
        "found": [finds.coefficients_of(root).round(9).tolist() for root in finds.found],
        "claims": list(claims),
        "is_finished": state.present_search.is_finished,
        "zooms": [
            [block, x.centre.real, x.centre.imag, x.half_width, x.factor]
            for block, x in state.selection.zooms.items()
        ],
        "power": state.selection.exponent and str(state.selection.exponent),
        "hide_answers": state.search.hides_answers,
        "chosen_row": state.chosen_row,
        "degree": state.roots.degree,
        "large_picture": state.large_picture,
    } | {name: getattr(state.display, name) for name in settings.split()}


def exported(algebra, text, degree):
    """The command line's JSON, with each piece of prose replaced by its type."""
    flags = ["--algebra", algebra, "--degree", str(degree), "--json", "--exact", "--steps"]
    with contextlib.redirect_stdout(io.StringIO()) as output:
        main(["solve", text, *flags])
    return json.loads(
        output.getvalue(),
        object_hook=lambda x: {k: type(v).__name__ if k in PROSE else v for k, v in x.items()},
    )


def root_set_meaning(roots):
    return {
        "algebra": roots.algebra.id,
        "b": str(roots.element),
        "is_exact": roots.element.is_exact,
        "degree": roots.degree,
        "principal": None if roots.principal is None else roots.principal.tolist(),
        "principal_row": roots.principal_row,
        "case": roots.case.value,
        "rounded": roots.rounded,
        "isolated": roots.isolated.tolist(),
        "exact": [[float(x) for x in row] for row in roots.exact()],
        "samples": [family.sample(2, seed=1).tolist() for family in roots.families],
        "members": [family.member([1] * family.dimension).tolist() for family in roots.families],
    }


def root_order(algebra, row, degree=2):
    """The rows of `isolated`, each as one weighted sum that tells it from the others."""
    weights = np.sqrt([2, 3, 5, 7, 11, 13, 17, 19][: len(row)])
    return (explorer.nth_roots(row, degree, algebra).isolated @ weights).round(10).tolist()


def record(folder):
    def write(name, rows):
        lines = ",\n".join(json.dumps(row, ensure_ascii=False) for row in rows)
        (folder / name).write_text(f"[\n{lines}\n]\n", encoding="utf-8")

    folder.mkdir()
    links = LINKS + [f"entry={entry.id}" for entry in explorer.gallery()]
    write("links.json", [(query, link_meaning(query)) for query in links])
    write("exports.json", [exported(*x) for x in EQUATIONS if isinstance(x[1], str)])
    fresh, used = ([explorer.nth_roots(b, n, x) for x, b, n in EQUATIONS] for _ in range(2))
    write("pickled.json", [root_set_meaning(roots) for roots in used])
    a, b = sympy.symbols("a b")
    stored = {
        "elements": [roots.element for roots in fresh],
        "fresh": fresh,
        "used": used,  # These also hold what their properties have cached.
        "symbolic": explorer.sqrt([a, 0, b, 0], "coquaternion"),
        "batch": explorer.sqrt_batch([[5, 0, 4, 0], [0, 0, 0, 0]], "coquaternion"),
    }
    assert stored["batch"].principal is not None  # So that the pickle holds it too.
    (folder / "stored.pickle").write_bytes(pickle.dumps(stored))
    generator = np.random.default_rng(0)
    rows = [
        (algebra.id, generator.choice([0, 0, 0, 1, -1, 2, -3, 7], algebra.dimension).tolist(), n)
        for algebra in ALGEBRAS.values()
        for n in DEGREES
        for _ in range(3)
    ]
    write("order.json", [(*row, root_order(*row)) for row in rows])


if __name__ == "__main__":
    record(Path(sys.argv[1]))
