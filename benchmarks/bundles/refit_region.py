"""Refit the region_ bundles on an imported survey: python benchmarks/bundles/refit_region.py SURVEY

Each bundle is its own specification. Its estimates are erased first, so no fit starts from the answer.
"""

import argparse
from pathlib import Path

from refitting import BUNDLES, WEEKDAY_DESIGN, converged_fit, save, specification
from region_samples import read_samples


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("survey", type=Path, help="a folder written by `abm import nhts`")
    parser.add_argument("-o", "--output", type=Path, default=BUNDLES, help="left out, they are replaced")
    parser.add_argument("--only", nargs="+", metavar="BUNDLE")
    arguments = parser.parse_args()
    samples = read_samples(arguments.survey)
    if unknown := set(arguments.only or ()) - set(samples):
        parser.error(f"{', '.join(sorted(unknown))}: choose from {', '.join(samples)}")
    for name in arguments.only or samples:
        save(converged_fit(specification(name), samples[name], **WEEKDAY_DESIGN), arguments.output)


if __name__ == "__main__":
    main()
