"""Stainless column tests beside the P413 resistance, with measured properties and no factors.

    python benchmarks/columns.py TESTS.csv docs/images/columns.png

The table is the one compiled in github.com/ikerdecimavilla/MSc-Dissertation-124.
"""

import csv
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from stripwise import jobs
from stripwise.core import ScopeError


def tables_of(row: dict[str, str]) -> dict[str, Any]:
    """The corner radii are not recorded, so a box gets its product standard's."""
    b, t, shape = float(row["b"]), float(row["t"]), row["section_type"]
    forming = {"cold_formed": "cold_rolled"}.get(row["forming_route"], row["forming_route"])
    if shape == "CHS":
        section = {"shape": "chs", "d": b, "t": t}
    elif shape == "I":
        tw, tf = float(row["t_w"] or t), float(row["t_f"] or t)
        section = {"shape": "i", "h": float(row["h"]), "b": b, "tw": tw, "tf": tf}
    else:
        b, h = sorted((b, float(row["h"])))
        section = {"shape": "rhs", "h": h, "b": b, "t": t}
    material = {"family": row["material_type"].removeprefix("lean_"), "E": float(row["E0"])}
    material |= {"fy": float(row["sigma_02"]), "fu": float(row["sigma_u"] or 0) or None}
    length = float(row["Le"])
    held = {"Lcr_z": length / 20} if row["buckling_axis"] == "major" else {}
    return {
        "section": {**section, "forming": forming},
        "material": material,
        "actions": {"N": f"{row['N_u']} kN"},
        "member": {"length": length, "Lcr_T": length / 2, **held},  # the end plates hold warping
        "design": {"gamma_M0": 1, "gamma_M1": 1},
    }


def main(table: Path, picture: Path) -> None:
    groups, refused = defaultdict(list), []
    with table.open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            try:
                verdict = jobs.check(jobs.make_job(**tables_of(row)))
            except ScopeError as error:
                refused.append(f"{row['specimen_id']}: {error}")
                continue
            axis = "y" if row["buckling_axis"] == "major" else "z"
            slenderness = next(s.value for s in verdict.steps if s.symbol == f"lambda_{axis}")
            point = slenderness, verdict.utilisation
            for key in ("all", row["section_type"], f"{row['section_type']}, {row['source_id']}"):
                groups[key].append(point)
    for key, points in sorted(groups.items()):
        ratios = np.array(points)[:, 1]
        scatter = ratios.std(ddof=1) / ratios.mean()
        print(
            f"| {key} | {len(ratios)} | {ratios.mean():.3f} | {scatter:.3f} | {ratios.min():.2f} |"
        )
    print(*refused, sep="\n")
    figure = Figure(figsize=(6.5, 3.8), layout="constrained")
    axes = figure.subplots()
    for shape, marker in (("CHS", "o"), ("SHS", "s"), ("RHS", "D"), ("I", "^")):
        axes.plot(*np.array(groups[shape]).T, marker, mfc="none", ms=5, label=shape)
    axes.axhline(1, c="k", lw=0.8)
    axes.set(xlabel="Member slenderness", ylabel="Test / P413 resistance", xlim=(0, None))
    figure.legend(ncols=4, frameon=False, loc="outside upper center")
    figure.savefig(picture, dpi=130)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
