"""Tables as engineers keep them."""

import csv
import json

import openpyxl
import pytest
from pytest import approx
from support import job

from stripwise import jobs
from stripwise.core import InputError

KEYS = ["mark", "section.name", "material.grade", "actions.N [kN]", "member.length [m]"]


def used(N, **actions):
    column = job({"name": "HEA 160"}, {"N": f"{N} kN", **actions}, member={"length": 3500})
    return jobs.check(column).utilisation


def run(folder, rows, mark=",", merged=(), formats=(), **options):
    if mark:
        with (folder / "in").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, delimiter=mark).writerows(rows)
    else:
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        for cells in merged:
            book.active.merge_cells(cells)
        for name, shown in formats:
            book.active[name].number_format = shown
        book.save(folder / "in")
    done = jobs.batch(folder / "in", folder / "out.jsonl", force=True, **options)
    lines = (folder / "out.jsonl").read_text(encoding="utf-8").splitlines()
    return [*map(json.loads, lines)], " ".join(done.warnings)


def test_merged_cells_fill_their_range(tmp_path):
    rows = [["Columns"], KEYS, [None, None, None, "kN", "m"], ["Level 1"]]
    rows += [["C1", "HEA 160", "S355", 400, 3.5], ["C2", None, None, None, 3.5]]
    merged = ["A1:E1", "B2:B3", "C2:C3", "A4:E4", "B5:B6", "C5:C6", "D5:D6"]
    found, _ = run(tmp_path, rows, "", merged)
    assert [row["utilisation"] for row in found] == approx([used(400)] * 2)


@pytest.mark.parametrize(
    "headings",
    [
        ["Section", "Grade", "N_Ed [kN]", "My,Ed (kNm)", "Span [m]"],
        ["PROFILE", "Steel grade", "NEd kN", "M_Ed / kNm", "L (m)"],
    ],
)
def test_engineers_headings(tmp_path, headings):
    (row,), said = run(tmp_path, [["Section"], headings, ["HEA 160", "S355", 300, 12, 3.5]])
    assert (
        row["utilisation"] == approx(used(300, My="12 kNm")) and "Compression is positive" in said
    )


def test_a_job_key_goes_before_an_engineers_word(tmp_path):
    (row,), _ = run(
        tmp_path, [[*KEYS, "Section", "Span [m]"], ["C1", "HEA 160", "S355", 300, 3.5, "A-A", 9]]
    )
    assert row["utilisation"] == approx(used(300))


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Wind moment [kNm]", 40),
        ("Extra", "40 kN"),
        ("q kN/m", 4),
        ("N_Ed [kN]", 900),
        ("Moment [tm]", 4),
        ("P (tonf)", 4),
        ("Mu [ton-m]", 4),
        ("Pu (t)", 4),
        ("Fx_N", 4),
        ("Extra", "2 x 20 kN at midspan"),
        ("Pu_k", 4),
        ("My,Ed,top", 4),
        ("UDL (kg/m)", 4),
        ("Extra", "My = 40 kNm (wind)"),
        ("Mu (k-in)", 4),
        ("Fx, N", 4),
        ("Load [t]", 4),
        ("KL [m]", 4),
        ("MomentkNm", 4),
        ("Buckling length [m]", 7),
        ("My,Ed [kNm] (ULS)", 40),
        ("Moment kN\u00b7m max", 40),
    ],
)
def test_an_unused_load_keeps_a_row_from_being_ok(tmp_path, heading, cell):
    rows = [[*KEYS, heading], *(["C", "HEA 160", "S355", 300, 3.5, each] for each in (cell, 0, ""))]
    found, _ = run(tmp_path, rows)
    assert [row["status"] for row in found] == ["error", "ok", "ok"] and "F2" in found[0]["message"]
    assert run(tmp_path, rows, labels=[heading])[0][0]["status"] == "ok"
    rows[0][-1] = f"label: {heading}"
    assert run(tmp_path, rows)[0][0]["status"] == "ok"


@pytest.mark.parametrize("mark", [";", "\t", ""])
def test_a_point_that_may_group_thousands(tmp_path, mark):
    rows = [
        KEYS,
        ["C1", "HEA 160", "S355", "1.250", "3500 mm"],
        ["C2", "HEA 160", "S355", 7, "3.5"],
    ]
    found, _ = run(tmp_path, rows, mark)
    assert [row["status"] for row in found] == ["error", "ok"] and "D2" in found[0]["message"]
    for decimal, N in (("point", 1.25), ("comma", 1250)):
        assert run(tmp_path, rows, mark, decimal=decimal)[0][0]["utilisation"] == approx(used(N))


def test_a_total_is_skipped_with_a_note(tmp_path):
    rows = [KEYS, ["Total", "HEA 160", "S355", 300, 3.5], ["Total:", "", "", 300, 3.5]]
    found, said = run(tmp_path, rows)
    assert len(found) == 1 and "skipped: 3" in said


def test_results_go_back_like_the_input(tmp_path):
    run(tmp_path, [KEYS, ["C1", "HEA 160", "S355", "300,5", "3,5"]], ";")
    jobs.batch(tmp_path / "in", tmp_path / "out.csv", like_input=True)
    (row,) = csv.DictReader((tmp_path / "out.csv").read_text("utf-8").splitlines(), delimiter=";")
    assert "." not in row["utilisation"]
    assert float(row["utilisation"].replace(",", ".")) == approx(used(300.5))


def test_a_workbook_shows_units_and_can_be_run_again(tmp_path):
    run(tmp_path, [KEYS, ["C1", "HEA 160", "S355", 300, 3.5]])
    jobs.batch(tmp_path / "in", tmp_path / "out.xlsx")
    columns = {
        top.value: cell
        for top, cell in openpyxl.load_workbook(tmp_path / "out.xlsx").active.columns
    }
    assert columns["N_b_Rd"].number_format == '0 "N"'
    assert jobs.batch(tmp_path / "out.xlsx", tmp_path / "again.csv").ok == 1


def test_a_label_must_be_a_column(tmp_path):
    with pytest.raises(InputError, match="no column 'Load'"):
        run(tmp_path, [KEYS, ["C1", "HEA 160", "S355", 300, 3.5]], labels=["Load"])


def test_no_job_is_left_unread(tmp_path):
    words, row = ["Section", "Grade", "N_Ed [kN]"], ["HEA 160", "S355", 300]
    for second in ([*words, "Span [m]"], [*words[:2], "V_Ed [kN]"]):
        with pytest.raises(InputError, match="rows 1 and 3 are both headings"):
            run(tmp_path, [words, row, second, row], "")
    book = openpyxl.Workbook()
    for sheet, rows in ((book.active, [KEYS[1:4], row]), (book.create_sheet("more"), [words, row])):
        for each in rows:
            sheet.append(each)
    book.save(tmp_path / "two.xlsx")
    with pytest.raises(InputError, match="several sheets"):
        jobs.batch(tmp_path / "two.xlsx", tmp_path / "out.csv")


def test_a_unit_over_a_group_of_columns(tmp_path):
    rows = [[*[None] * 5, "Moments [kNm]"], [*KEYS, "End 1", "End 2"]]
    rows.append(["C", "HEA 160", "S355", 300, 3.5, 0, 40])
    assert "G3" in run(tmp_path, rows, "", ["F1:G1"])[0][0]["message"]


def test_an_unknown_name_does_not_give_way_to_the_base(tmp_path):
    (tmp_path / "base.toml").write_text(
        'section.name = "HEA 160"\nmaterial.grade = "S355"', "utf-8"
    )
    for heading, cell, status in (
        ("Section", "W6x9", "error"),
        ("Grade", "St 37", "error"),
        ("Section", "A-A", "ok"),
    ):
        (row,), _ = run(tmp_path, [[heading, KEYS[3]], [cell, 100]], job=tmp_path / "base.toml")
        assert row["status"] == status


def test_a_unit_above_a_heading_below_it_or_in_a_cells_format(tmp_path):
    words, row = ["Section", "Grade", "N_Ed [kN]", "L"], ["HEA 160", "S355", 300, 350]
    for rows, merged, formats in (
        ([[None, None, None, "Lengths [cm]"], words, row], [], []),
        ([words, [None, None, None, "cm"], row], ["A1:A2", "B1:B2", "C1:C2"], []),
        ([[None, None, None, "Length in cm"], words, row], [], []),
        ([words, row], [], [("D2", 'General" cm"_)')]),
        ([words, row], [], [("D2", '0.0\\ "cm"')]),
    ):
        assert run(tmp_path, rows, "", merged, formats)[0][0]["utilisation"] == approx(used(300))
    assert (
        "cell shows MN" in run(tmp_path, [words, row], "", [], [("C2", '0 "MN"')])[0][0]["message"]
    )
    rows = [[*KEYS, "Wind"], ["C", "HEA 160", "S355", 300, 3.5, 40]]
    assert run(tmp_path, rows, "", [], [("F2", '0 "kNm"')])[0][0]["status"] == "error"


def test_odd_numbers_are_errors_and_an_empty_length_is_said(tmp_path):
    cells = [("0.750", "3,5"), ("600-", "3,5"), ("\u201320,5", "3,5"), ("300", "")]
    found, said = run(
        tmp_path, [KEYS, *(["C", "HEA 160", "S355", *each] for each in cells)], ";", decimal="comma"
    )
    assert [row["status"] for row in found] == ["error", "error", "ok", "ok"]
    assert found[2]["N_t_Rd"] and "member buckling is not checked" in said


def test_a_groups_unit_in_a_text_file_and_a_number_that_spills(tmp_path):
    keys = [*KEYS[:4], "member.length", "member.Lcr_z", "Notes"]
    rows = [[*[""] * 4, "Lengths [cm]", "", ""], keys, ["C", "HEA 160", "S355", 300, 350, 350, ""]]
    found, _ = run(tmp_path, [*rows, ["C", "HEA 160", "S355", 1, 800, 350, 350, ""]])
    assert found[0]["utilisation"] == approx(used(300)) and found[1]["status"] == "error"
    plate = [["Lengths [cm]", ""], ["member.length", "section.t"], [350, 4]]
    (tmp_path / "base.toml").write_text(
        'section = {shape = "rhs", h = 90, b = 90}\nmaterial.grade = "S355"\nactions.N = "1 kN"',
        "utf-8",
    )
    assert run(tmp_path, plate, job=tmp_path / "base.toml")[0][0]["mass"] == approx(10.5, rel=0.01)
    assert "read in mm: member.length, member.Lcr_z" in run(tmp_path, rows[1:])[1]


def test_lists_groups_and_a_case_called_total(tmp_path):
    keys = ["actions.name", *KEYS[1:3], "actions.My", "Shear"]
    cells = [("Total", "[12, 8]", ""), ("a", "[1.800, 1.200]", ""), ("b", "12", 90)]
    rows = [[name, "HEA 160", "S355", My, V] for name, My, V in cells]
    found, _ = run(tmp_path, [["", "", "", "Moments [kNm]", ""], keys, *rows], ";")
    assert [row["status"] for row in found] == ["ok", "error", "error"]


@pytest.mark.parametrize(
    ("start", "end", "step", "lengths"),
    [
        ("1 500 mm", "4 500 mm", "1 500 mm", ["1500 mm", "3000 mm", "4500 mm"]),
        ("8 ft 6 in", "13 ft 6 in", "2 ft 6 in", ["102 in", "132 in", "162 in"]),
        ("8 ft", "9 ft", "6 in", ["8 ft", "8.5 ft", "9 ft"]),
    ],
)
def test_a_sweeps_range_as_it_is_typed(start, end, step, lengths):
    tables = {"section": {"name": "SHS 80x4"}, "material": {"grade": "S355"}}
    varied = {"member.length": {"from": start, "to": end, "step": step}}
    study = jobs.sweep({**tables, "actions": {"N": "9 kN"}, "sweep": varied})
    assert [row["member.length"] for row in study.rows] == lengths


def test_nothing_gives_way_to_the_base_in_silence(tmp_path):
    base = tmp_path / "base.toml"
    base.write_text(
        'section.name = "HEB 300"\nmaterial.grade = "S460"\nmember.length = 3500', "utf-8"
    )
    headings = ["Section", "section.name", "Grade", "material.fy", KEYS[3], "Storey height [m]"]
    rows = [["HEA 160", name, "S355", "", 300, 3] for name in ("HEA 160", "")]
    found, said = run(tmp_path, [headings, *rows], job=base)
    assert found[0]["utilisation"] == approx(used(300)) and found[1]["status"] == "error"
    assert "Storey height [m] are NOT USED. It is not read as member.length" in said
    assert "section.name is empty in row 3: it takes any value of the base" in said


def test_mixed_marks_and_semicolons_in_notes(tmp_path):
    rows = [
        KEYS,
        ["C1", "HEA 160", "S355", "1,800", "3,5"],
        ["C2", "HEA 160", "S355", "20.5", "3,5"],
    ]
    for mark in ("", "\t"):
        assert "cell D2: '1,800' is ambiguous" in run(tmp_path, rows, mark)[0][0]["message"]
    noted = [KEYS, *([mark, "HEA 160", "S355", 300, 3.5] for mark in ("C1; grid A", "C2; grid B"))]
    assert run(tmp_path, noted)[0][1]["utilisation"] == approx(used(300))


def test_a_table_that_was_typed_by_hand(tmp_path):
    head = "Section,Grade,Span [m],N_Ed [kN],Remarks\n"

    def batch(text):
        (tmp_path / "in.csv").write_text(text, encoding="utf-8")
        return jobs.batch(tmp_path / "in.csv", tmp_path / "out.csv", force=True)

    done = batch(head + "HEA 160,S355,3,1,200\nHEA 160,S355,3,90\nHEA 160,S355,3,90,roof\n")
    assert (done.error, done.ok) == (1, 2)
    assert "Remarks are NOT USED" in " ".join(
        batch(head + "HEA 160,S355,3,9,6 m\nHEA 160,S355,3,9,n/a").warnings
    )
    for text, cause in (
        (head + 'HEA 160,S355,3,90,"6 in pipe\nHEA 160,S355,3,9000,\n', "is not closed"),
        (head + ",,m,MN,\nHEA 160,S355,3,1.2,\n", "row 2 shows MN"),
        (",,,x1000,\n" + head + "HEA 160,S355,3,1.2,\n", "multiplier"),
        ("Section,Grade,actions.My,actions.1.My\nHEA 160,S355,9 kNm,1 kNm\n", "twice"),
    ):
        with pytest.raises(InputError, match=cause):
            batch(text)
    rows = [KEYS, ["C", "HEA 160", "S355", 120, 3.5]]
    assert "cell shows t" in run(tmp_path, rows, "", [], [("D2", '0" t"')])[0][0]["message"]


def test_what_a_base_keeps_or_loses_is_said(tmp_path):
    tables = {"section": {"name": "HEA 160", "properties": {"A": 3600}}, "actions": {"N": "9 kN"}}
    tables |= {
        "material": {"grade": "S355", "fy": 355},
        "member": {"length": 1000, "Lcr_z": 1000, "Mcr": "400 kNm"},
    }
    varied = {"section.name": ["HEA 160"], "material.grade": ["S235"], "member.length": [4000]}
    said = " ".join(jobs.sweep({**tables, "sweep": varied}).warnings)
    for words in (
        "material.fy replaces",
        "section.properties is NOT USED",
        "Mcr stays the same",
        "for every section",
    ):
        assert words in said
    with pytest.raises(InputError, match="axis of M"):
        run(tmp_path, [["Section", "Grade", "M (z-z)"], ["HEA 160", "S355", "9 kNm"]])


def test_a_failed_look_up_is_no_comment_and_remarks_are_kept(tmp_path):
    (tmp_path / "base.toml").write_text('material.grade = "S355"\nactions.N = "9 kN"', "utf-8")
    found, _ = run(
        tmp_path, [["section.name"], ["# spare"], ["#N/A"], ["IPE 200"]], job=tmp_path / "base.toml"
    )
    assert [row["status"] for row in found] == ["error", "ok"]
    arguments = tmp_path / "in", tmp_path / "out.csv"
    jobs.batch(*arguments, job=tmp_path / "base.toml")
    with (tmp_path / "out.csv").open("a", encoding="utf-8") as file:
        file.write("Checked on site\n")
    with pytest.raises(InputError, match="--force"):
        jobs.batch(*arguments, job=tmp_path / "base.toml", resume=True)


def test_a_gap_in_aligned_columns_and_constants_that_outlive_their_section(tmp_path):
    lines = [
        "No  L [m]  Section  Grade  N_Ed [kN]  My_Ed [kNm]",
        "1   3.5    HEA 160  S355   300        5",
    ]
    lines.append("2   3.5    HEA 160  S355              90")
    found, _ = run(tmp_path, [[line] for line in lines])
    assert [row["status"] for row in found] == ["ok", "error"]
    tables = {"section": {"shape": "rhs", "h": 90, "b": 90, "properties": {"A": 1350}}}
    tables |= {
        "material": {"grade": "S355"},
        "actions": {"N": "9 kN"},
        "sweep": {"section.t": [3.8, 4]},
    }
    assert "section.properties is one section's" in jobs.size(tables).warnings[0]
