import numpy as np
import openpyxl
import pytest
from pytest import approx

from stripwise.core import InputError
from stripwise.jobs import make_job, material_curves
from stripwise.materials import fit_coupon, stress_strain

TRUE = {"E": 195e3, "fy": 310, "fu": 640, "eps_u": 0.5, "n": 7, "m": 2.5}


def recorded(toe=True):
    """A known curve, with slack at the start, an unloading loop, necking and fracture."""
    E, fy, fu, eps_u, n, m = TRUE.values()
    stress = np.r_[np.linspace(0, fy, 200), np.linspace(fy, fu, 300)[1:]]
    E_y, above = E / (1 + 0.002 * n * E / fy), np.maximum(stress - fy, 0)
    strain = (stress - above) / E + 0.002 * ((stress - above) / fy) ** n + above / E_y
    strain += (eps_u - 0.002 - fy / E - (fu - fy) / E_y) * (above / (fu - fy)) ** m
    strain += toe * 4e-4 * np.minimum(stress / 20, 1)
    loop = stress[230] * np.r_[np.linspace(1, 0.1, 15), np.linspace(0.1, 1, 15)]
    strain = np.r_[
        strain[:231], strain[230] - (stress[230] - loop) / E, strain[231:], 0.53, 0.56, 0.6, 0.61
    ]
    return strain, np.r_[stress[:231], loop, stress[231:], 634, 600, 480, 3]


STRAIN, STRESS = recorded()


def written(path, head, columns, delimiter=",", decimal=".", encoding="utf-8"):
    rows = [
        delimiter.join(f"{v:.7f}".replace(".", decimal) for v in row)
        for row in zip(*columns, strict=True)
    ]
    path.write_text("\r\n".join([*head, *rows]), encoding=encoding, newline="")
    return path


@pytest.mark.parametrize(
    ("head", "columns", "options", "given"),
    [
        (["Strain,Stress (MPa)"], (STRAIN, STRESS), {}, {}),
        (["strain,stress"], (STRAIN * 100, STRESS), {}, {}),
        (
            ["Stress [ksi]\tStrain [%]"],
            (STRESS / 6.894757, STRAIN * 100),
            {"delimiter": "\t", "encoding": "utf-16"},
            {},
        ),
        (
            ["Probe 7;;", "S0;12,5;mm²", "L0;50;mm", "", "Kraft;Standardweg", "kN;mm"],
            (STRESS / 80, STRAIN * 50),
            {"delimiter": ";", "decimal": ",", "encoding": "cp1252"},
            {},
        ),
        (
            ["Area: 0.02 in2", "Load (lbf)   Extensometer (in)"],
            (STRESS * 2.900755, STRAIN * 2),
            {"delimiter": "   "},
            {"gauge_length": 50.8},
        ),
        (
            [],
            (STRAIN, STRESS * 10),
            {},
            {"area": 10, "load_column": "2 [N]", "strain_column": "1 [-]"},
        ),
    ],
)
def test_a_known_curve_comes_back(tmp_path, head, columns, options, given):
    fit = fit_coupon(written(tmp_path / "test.csv", head, columns, **options), **given)
    assert {key: getattr(fit, key) for key in TRUE} == approx(TRUE, rel=0.025)
    assert (fit.fy, fit.fu) == approx((310, 640), rel=2e-3) and fit.error < 0.005


def test_a_workbook_and_a_job(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Name", "S0", "L0"], [None, "mm²", "mm"], ["a", 10, 25]):
        book.active.append(row)
    sheet = book.create_sheet()
    for row in (
        ["Force", "Standard travel"],
        ["N", "mm"],
        *zip(STRESS * 10, STRAIN * 25, strict=True),
    ):
        sheet.append(row)
    book.save(tmp_path / "test.xlsx")
    job = make_job(
        material={"file": str(tmp_path / "test.xlsx"), "family": "austenitic", "model": "measured"}
    )
    curve = material_curves(job)["material"]
    assert job.material.fy == approx(310, rel=2e-3) and (np.diff(curve.plastic_strain) > 0).all()
    clean = recorded(toe=False)
    assert np.interp(clean[0][280:520], curve.strain, curve.stress) == approx(
        clean[1][280:520], rel=3e-3
    )


def test_fu_survives_an_extensometer_that_came_off(tmp_path):
    necking = np.r_[STRESS[:-4], np.linspace(640, 480, 200)]
    strain = np.r_[STRAIN[:280], np.full(len(necking) - 280, np.nan)]
    path = written(tmp_path / "t.csv", ["Strain,Stress (MPa)"], (strain, necking))
    path.write_text(path.read_text("utf-8").replace("nan", "") + "\nMax,99999", encoding="utf-8")
    fit = fit_coupon(path)
    assert (fit.fu, fit.eps_u) == (approx(640), None)


def test_what_a_short_test_cannot_tell_is_null(tmp_path):
    fit = fit_coupon(
        written(tmp_path / "short.csv", ["Strain,Stress (MPa)"], (STRAIN[:244], STRESS[:244]))
    )
    assert (fit.fu, fit.eps_u, fit.m) == (None, None, None) and "no fu" in fit.warnings[0]


@pytest.mark.parametrize(
    ("head", "columns", "cause"),
    [
        (["Strain,Force (N)"], (STRAIN, STRESS), "--area"),
        (["Strain,Force"], (STRAIN, STRESS), "no unit of force"),
        (["Extensometer (mm),Stress (MPa)"], (STRAIN, STRESS), "--gauge-length"),
        (["Crosshead (mm),Stress (MPa)"], (STRAIN, STRESS), "no column of extensometer strain"),
        (["Strain A,Strain B,Stress"], (STRAIN, STRAIN, STRESS), "several columns"),
        (["Strain,Stress (MPa)"], (STRAIN[:150], STRESS[:150]), "before the 0.2 % proof"),
        (["Strain,Stress (kPa)"], (STRAIN, STRESS), "no metal's"),
        (["Strain,Stress"], (STRAIN[:2], STRESS[:2]), "no table"),
    ],
)
def test_refusals(tmp_path, head, columns, cause):
    with pytest.raises(InputError, match=cause):
        fit_coupon(written(tmp_path / "test.csv", head, columns))


@pytest.mark.parametrize(
    ("name", "given", "E", "fy", "fu"),
    [
        ("bam_S355_Zx1.csv", {"area": 120.636}, 194e3, 375, 514),
        ("instron_St1594.csv", {}, None, 328, 497),
        ("instron_St1595.csv", {}, None, 141, 266),
        ("stainless_304L_01.csv", {}, 196e3, 298, 733),
        ("stainless_316L_01.csv", {}, 201e3, 292, 675),
        ("zwick_316L_thinned.xlsx", {"gauge_length": 25}, None, None, 801),
        ("zwick_french_Allong1.TRA", {}, 195e3, 399, None),
    ],
)
def test_real_files(shared, name, given, E, fy, fu):
    fit = fit_coupon(shared / "coupons" / name, **given)
    assert (fit.E, fit.fy) == (approx(E or fit.E, rel=0.03), approx(fy or fit.fy, rel=0.015))
    assert fit.fu == (fu and approx(fu, rel=0.015))
    assert "1595" not in name or any("implausible" in warning for warning in fit.warnings)


def test_the_command(cli, tmp_path):
    written(tmp_path / "t.csv", ["Strain,Force (kN)"], (STRAIN, STRESS / 100))
    assert cli("fit", "t.csv", "--area", "0.1 cm2", "--json", "--plot", "t.png").json[
        "fu"
    ] == approx(640)
    arguments = "fit", "t.csv", "--area", 10, "--format", "calculix", "--out", "card.inp"
    assert [cli(*arguments, *more).status for more in ([], [], ["--force"])] == [0, 2, 0]


@pytest.mark.parametrize(
    "head",
    [
        "True strain,True stress (MPa)",
        "eps_true [-],sigma_true [MPa]",
        "Dehnung wahr,Spannung wahr",
        "Strain,True stress",
    ],
)
def test_true_values_are_not_converted_twice(tmp_path, head):
    strain = STRAIN if head.startswith("Strain") else np.log1p(STRAIN)
    fit = fit_coupon(written(tmp_path / "t.csv", [head], (strain, STRESS * (1 + STRAIN))))
    assert {key: getattr(fit, key) for key in TRUE} == approx(TRUE, rel=0.025)
    assert [fit.strain_column, fit.load_column] == head.split(",")


MILD = [0, 0.0018, 0.0019, 0.018, 0.06, 0.16, 0.2], [0, 378, 360, 360, 470, 510, 470]


def test_a_plateau_is_seen_and_its_model_fitted(tmp_path):
    strain = np.r_[np.linspace(0, 0.003, 61), np.linspace(0.0035, 0.2, 400)]
    force = np.interp(strain, *MILD) * np.pi * 4**2 / 1000
    rows = [
        f"{e:.6f},{f:.5f}" + (",," if e else ",8,5.1") for e, f in zip(strain, force, strict=True)
    ]
    head = "Strain (mm/mm),Load (kN),Original Diameter (mm),Final Diameter (mm)"
    (tmp_path / "t.csv").write_text("\n".join([head, *rows]), encoding="utf-8")
    fit = fit_coupon(tmp_path / "t.csv")
    assert (fit.area, fit.fy, fit.fu) == approx((16 * np.pi, 360, 510), rel=1e-3)
    assert fit.eps_sh == approx(0.018, abs=0.0015) and fit.error < 0.01
    curve = stress_strain(fit.material("S355"))
    assert (fit.model, curve.model) == ("quad_linear", "quad_linear")
    assert np.interp([0.01, 0.06], curve.strain, curve.stress) == approx([360, 470], rel=0.01)


def test_a_poor_fit_is_warned_of(tmp_path):
    strain = np.r_[np.linspace(0, 0.003, 61), np.linspace(0.0035, 0.5, 400)]
    s_shaped = [0, 0.0015, 0.01, 0.2, 0.35, 0.45, 0.5], [0, 300, 350, 420, 850, 900, 800]
    columns = strain, np.interp(strain, *s_shaped)
    fit = fit_coupon(written(tmp_path / "t.csv", ["Strain,Stress (MPa)"], columns))
    assert "fits poorly" in fit.warnings[-1]
    assert stress_strain(fit.material("1.4318")).model == "measured"


def test_true_in_a_row_of_its_own_and_two_tests_in_one_file(tmp_path):
    columns = np.log1p(STRAIN), STRESS * (1 + STRAIN)
    fit = fit_coupon(written(tmp_path / "t.csv", ["True,True", "Strain,Stress", "-,MPa"], columns))
    assert fit.fu == approx(TRUE["fu"], rel=1e-3)
    fit = fit_coupon(written(tmp_path / "t.csv", ["True stress curve", "Strain,Stress"], columns))
    assert "hints at true stress" in " ".join(fit.warnings)
    both = np.r_[STRAIN, STRAIN], np.r_[STRESS, 1.1 * STRESS]
    with pytest.raises(InputError, match="second test"):
        fit_coupon(written(tmp_path / "t.csv", ["Strain,Stress (MPa)"], both))


def test_each_specimen_has_its_own_area(tmp_path):
    book = openpyxl.Workbook()
    for sheet, area, step in ((book.active, 30, 2), (book.create_sheet("two"), 40, 1)):
        readings = zip(STRAIN[::step], STRESS[::step] * area / 1000, strict=True)
        for row in (["Area", area, "mm2"], ["Strain (mm/mm)", "Load (kN)"], *readings):
            sheet.append(row)
    book.save(tmp_path / "t.xlsx")
    assert fit_coupon(tmp_path / "t.xlsx").fu == approx(TRUE["fu"], rel=1e-3)


def test_other_sizes_in_the_head_are_pointed_out(tmp_path):
    head = ["Width (mm),12.5,12.5", "Thickness (mm),3,2.8", "Strain (mm/mm),Load (N)"]
    fit = fit_coupon(written(tmp_path / "t.csv", head, (STRAIN, STRESS * 35)))
    assert "also has 2.8" in fit.warnings[0]


def test_a_flag_in_the_head_is_no_heading_and_a_measured_size_goes_first(tmp_path):
    head = ["Width,12.5,mm", "Thickness,3,mm", "Thickness (measured),2.8,mm", "Broken,TRUE"]
    fit = fit_coupon(written(tmp_path / "t.csv", [*head, "Strain,Load (N)"], (STRAIN, STRESS * 35)))
    assert (fit.fu, fit.eps_u) == approx((TRUE["fu"], TRUE["eps_u"]), rel=0.01)


def test_an_upper_yield_point_above_the_ultimate_strength(tmp_path):
    strain = np.r_[np.linspace(0, 0.003, 61), np.linspace(0.0035, 0.24, 400)]
    corners = [0, 0.0022, 0.0023, 0.02, 0.06, 0.17, 0.24], [0, 462, 400, 400, 430, 450, 400]
    fit = fit_coupon(
        written(tmp_path / "t.csv", ["Strain,Stress (MPa)"], (strain, np.interp(strain, *corners)))
    )
    assert (fit.fy, fit.fu) == approx((400, 450), rel=2e-3)
