"""Collapse runs in CalculiX beside column tests: the first two of each of four studies.

    python benchmarks/collapse.py TESTS.csv

The table is that of columns.py. The bow is the measured one, with the load's eccentricity.
"""

import csv
import sys
import tempfile
from pathlib import Path

from columns import tables_of

from stripwise import jobs

STUDIES = ("afshan2013", "buchanan2018", "sun2020", "theofanous2009")


def main(table: Path) -> None:
    with table.open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    for study in STUDIES:
        for row in [row for row in rows if row["source_id"] == study][:2]:
            tables = tables_of(row)
            tables["material"]["n"] = float(row["n"])
            tables["member"] = {"length": float(row["Le"])}
            tables["fe"] = {
                "ends": "pinned",
                "refine": 0.25 if row["section_type"] == "CHS" else 0.5,
            }
            tables["fe"]["imperfections"] = {"global": float(row["w_total"])}
            with tempfile.TemporaryDirectory() as folder:
                result = jobs.shell_analysis(jobs.make_job(**tables), folder, "collapse", run=True)
            ratio = f"{result.load_factor:.3f}" if result.load_factor else result.warnings[-1]
            cells = row["specimen_id"], row["section_type"], row["Le"], row["N_u"], ratio
            print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
