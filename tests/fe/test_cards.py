import numpy as np
from pytest import approx

from stripwise.fe import material_card
from stripwise.materials import steel


def test_the_abaqus_table_is_true_stress_against_true_plastic_strain():
    rows = material_card(steel("1.4301")).split("*PLASTIC\n")[1].splitlines()
    assert max(len(number) for row in rows for number in row.split(",")) <= 20
    stress, strain = np.loadtxt(rows, delimiter=",").T
    true = 230 * 1.00315
    assert np.interp(true, stress, strain) == approx(np.log(1.00315) - true / 2e5, rel=1e-5)
    assert strain[0] == 0 and (np.diff(strain) > 0).all()


def test_the_csv_has_both_curves():
    lines = material_card(steel("1.4003"), "csv").splitlines()
    e, s, true_e, true_s, _ = np.loadtxt(lines[1:], delimiter=",").T
    assert (true_e, true_s) == (approx(np.log1p(e)), approx(s * (1 + e)))
    assert (s[0], s[-1]) == (0, 450)


def test_a_name_cannot_break_the_deck():
    card = material_card(steel("304"), name="Träger, 1\n*INCLUDE, INPUT=x")
    assert card.isascii() and "*MATERIAL, NAME=TRAGER_1_INCLUDE_INPUT_X\n" in card
