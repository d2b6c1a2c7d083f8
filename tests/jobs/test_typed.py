"""Values as people type them, and what is doubted."""

import pytest
from pytest import approx
from support import job

from stripwise.core import InputError, units
from stripwise.jobs import check, read_job
from stripwise.materials import steel
from stripwise.sections import named_section

KIP, FOOT = 4448.2216152605, 304.8
BEAM = {"name": "IPE 240"}


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("1 200 kN", units.FORCE, 1.2e6),
        ("1\u00a0200,5\u00a0kN", units.FORCE, 1200.5e3),
        ("1,200.5 kN", units.FORCE, 1200.5e3),
        ("3'-6\"", units.LENGTH, 42 * 25.4),
        ("12\u2032 4 1/2\u2033", units.LENGTH, 148.5 * 25.4),
        ("3 ft 6 in", units.LENGTH, 42 * 25.4),
        ("1-5/8 in", units.LENGTH, 1.625 * 25.4),
        ('-3/4"', units.LENGTH, -0.75 * 25.4),
        ("1\u00bd in", units.LENGTH, 1.5 * 25.4),
        ('.5"', units.LENGTH, 12.7),
        ("54 mil", units.LENGTH, 0.054 * 25.4),
        ("40 plf", units.LINE_LOAD, 0.04 * KIP / FOOT),
        ("1.2 klf", units.LINE_LOAD, 1.2 * KIP / FOOT),
        ("2 k/ft", units.LINE_LOAD, 2 * KIP / FOOT),
        ("12 k-ft", units.MOMENT, 12 * KIP * FOOT),
        ("12 ft-k", units.MOMENT, 12 * KIP * FOOT),
    ],
)
def test_quantities(text, kind, value):
    assert units.quantity(text, kind) == approx(value)


@pytest.mark.parametrize("text", ["12 km", "1 20 kNm", "5 kg m", "1,200 kNm"])
def test_what_is_no_moment(text):
    with pytest.raises(InputError):
        units.quantity(text, units.MOMENT)


@pytest.mark.parametrize(
    ("grade", "t", "fy", "fu"),
    [
        ("S355 J2+N", 10, 355, 470),
        ("S275JR+AR", 20, 265, 410),
        ("S355MC", 4, 355, 430),
        ("S690", 20, 690, 770),
        ("S690 QL", 60, 650, 760),
        ("316/L", 3, 240, 530),
        ("304/304L", 3, 220, 520),
        ("1.4401 / 1.4404", 3, 240, 530),
    ],
)
def test_grades(grade, t, fy, fu):
    assert (steel(grade, t=t).fy, steel(grade, t=t).fu) == (fy, fu)


def test_words():
    assert named_section("CHS \u00d8168.3x5").name == "CHS 168.3x5"
    typed, plain = (
        check(
            job(
                BEAM,
                {"limit_state": "sls"},
                member={"length": 5000, "loads": {"type": "udl", "value": "5 kN/m"}, **words},
            )
        )
        for words in (
            {"ends": "Simply supported", "deflection_limit": "L/360"},
            {"ends": "pinned", "deflection_limit": 360},
        )
    )
    assert typed.utilisation == plain.utilisation


@pytest.mark.parametrize("name", ["HE 200 AA", "IPE 300 A", "W14x22"])
def test_another_section_is_not_offered_as_a_slip(name):
    with pytest.raises(InputError) as error:
        named_section(name)
    assert "Did you mean" not in str(error.value)


def test_all_errors_are_reported_together():
    with pytest.raises(InputError) as error:
        job(
            {"shape": "channel", "h": "100 kN", "b": "wide", "t": 2},
            {"N": 120},
            "S356",
            member={"lenght": 3000, "ends": "glued"},
        )
    first, *lines = str(error.value).splitlines()
    assert first == "6 errors:"
    places = {"section.h", "section.b", "actions.N", "material", "member", "member.ends"}
    assert {line.split(":")[0].strip() for line in lines} == places


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        (
            {"member": {"length": "10 ft", "Lcr_z": 600}},
            "bare number is in mm or MPa: member.Lcr_z.",
        ),
        ({"member": {"length": 120}}, "member.length = 120 mm is implausible"),
        ({"actions": {"N": "1.800 kN"}}, '"1.800 kN" is read with a decimal point'),
        ({"actions": [{"name": n, "N": "9 kN"} for n in ("G", "Q")]}, "never added"),
    ],
)
def test_doubts(tables, words):
    tables = {"actions": {"N": "10 kN"}} | tables
    assert words in " ".join(check(job(BEAM, **tables)).warnings)


def test_a_file_with_windows_paths_and_no_break_spaces(tmp_path):
    text = 'section.name\u00a0= "IPE\u00a0240"\n'
    text += '[material]\nfy = 50\nE = 29500\nfile = "tests\\new.csv"'
    (tmp_path / "job.toml").write_text(text, encoding="utf-8")
    found = read_job(tmp_path / "job.toml")
    assert found._inputs[1] == tmp_path / "tests" / "new.csv"
    assert [note.split(" is ")[0] for note in found._notes] == [
        "material.E = 29500 MPa",
        "material.fy = 50 MPa",
    ]
