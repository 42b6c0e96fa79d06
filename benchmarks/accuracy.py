"""The worst ‖A² − B‖ / (ε·max(‖A‖², ‖B‖)) over awkward rows of every algebra, judged in mpmath.

python -m benchmarks.accuracy [--rows N]
"""

import argparse
import warnings
from collections import defaultdict

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.roots.batch.solver import sqrt_batch
from explorer.roots.solver import solve
from tests.oracle import awkward_rows, exact_count, residual_ratio


def main(rows_per_kind):
    ratios = defaultdict(lambda: ([], []))
    total = disagreements = wrong_counts = 0
    for algebra in ALGEBRAS.values():
        for kind, rows in awkward_rows(algebra, rows_per_kind).items():
            batch = sqrt_batch(rows, algebra)
            for n, row in enumerate(rows):
                single = solve(Element.of(algebra, row.tolist()))
                count = len(single.isolated)
                total += 1
                disagreements += (count, single.rounded) != (batch.count[n], batch.rounded[n])
                wrong_counts += not single.rounded and count != exact_count(algebra, row)
                both = (single.isolated, batch.roots[n, : batch.count[n]])
                for found, roots in zip(ratios[kind], both, strict=True):
                    found += [residual_ratio(algebra, root, row) for root in roots]
    print(f"{'worst ratio':36} single  batch")
    for kind, (single, batch) in ratios.items():
        print(f"{kind:36} {max(single):6.2f} {max(batch):6.2f}")
    print(f"{total:,} rows, {wrong_counts} wrong counts, {disagreements} disagreements")


if __name__ == "__main__":
    warnings.simplefilter("error")
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--rows", type=int, default=200, help="of each kind, in each algebra")
    main(parser.parse_args().rows)
