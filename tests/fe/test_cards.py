import numpy as np
import pytest
from pytest import approx
from support import EXAMPLES, pulled

from stripwise.fe import material_card
from stripwise.materials import steel, stress_strain
from stripwise.materials.curves import ramberg_osgood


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


FAMILIES = [
    stress_strain(steel(grade), model)
    for grade, model in [("1.4301", None), ("1.4462", None), ("1.4003", None), ("S350GD", None),
                         ("S355", None), ("1.4301", "csm")]
]  # fmt: skip


def exact(curve, strains):
    """The model's engineering stress, not the card's chords."""
    if curve.model != "ramberg_osgood":
        return np.interp(strains, curve.strain, curve.stress)
    stress = np.linspace(0, curve.material.fu, 20000)
    return np.interp(strains, ramberg_osgood(curve.material, stress), stress)


@pytest.mark.parametrize("curve", FAMILIES, ids=lambda c: f"{c.material.name}-{c.model}")
def test_one_element_in_calculix_returns_the_curve(curve, ccx, tmp_path):
    strains = np.geomspace(0.003, 0.9 * curve.strain[-1], 25)
    assert pulled(ccx, tmp_path, material_card(curve, "calculix", name="M"), strains) == approx(
        exact(curve, strains), rel=0.005
    )


@pytest.mark.parametrize("curve", FAMILIES, ids=lambda c: f"{c.material.name}-{c.model}")
def test_opensees_returns_the_curve(curve, module):
    ops, words = (
        module("openseespy.opensees"),
        material_card(curve, "opensees").splitlines()[-1].split(),
    )
    ops.wipe()
    ops.uniaxialMaterial(words[1], int(words[2]), *map(float, words[3:]))
    ops.testUniaxialMaterial(1)
    strains = np.r_[1e-4, np.geomspace(0.003, 0.9 * curve.strain[-1], 200)]
    stresses = [ops.setStrain(strain) or ops.getStress() for strain in strains]
    assert stresses == approx([1e-4 * curve.material.E, *exact(curve, strains[1:])], rel=0.005)


def test_the_lsdyna_card_parses(module):
    deck, curve = module("ansys.dyna.core").Deck(), FAMILIES[0]
    deck.loads(f"*KEYWORD\n{material_card(curve, 'lsdyna', units='SI', tag=7)}*END\n")
    material, table = deck.keywords
    assert (material.mid, material.ro, material.e, material.pr, material.lcss) == (
        7,
        7900,
        2e11,
        0.3,
        7,
    )
    assert (table.lcid, table.lcint) == (7, 20001)
    assert table.curves["o1"].tolist()[:-1] == approx(curve.true_stress * 1e6)


def test_ansys_in_inches():
    lines = [
        line.split(",")
        for line in material_card(steel("S355"), "ansys", units="inch-ksi").splitlines()
    ]
    constants = {line[1]: float(line[3]) for line in lines if line[0] == "MP"}
    assert constants == approx({"EX": 30458, "PRXY": 0.3, "DENS": 7.345e-7}, rel=1e-3)
    first = next(line for line in lines if line[0] == "TBPT")
    assert [float(first[2]), float(first[3])] == approx([0, 51.49 * 1.00169], rel=1e-3)


def test_annex_b_gives_a_flat_and_a_corner_card(cli):
    card = cli("material", EXAMPLES / "shs_beam.toml", "--format", "ansys").out
    assert "fy = 303.5" in card and "fy = 369.4" in card and "MP,EX,2," in card
