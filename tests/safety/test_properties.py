import pandas as pd
from pytest import approx
from structuralcodes.codes import ec2_2004

from corewise import remarks
from corewise.safety import properties


def test_the_moduli_are_compared_on_the_cylinder_basis():
    tests = pd.read_csv(properties.files("corewise.safety") / "data" / "emodulus.csv")
    tests["formula"] = (0.82 * tests["area_mean_strength_mpa"]).map(ec2_2004.Ecm)
    sets = tests.groupby("set_id").mean()
    ratios = sets["e_modulus_mpa"] / sets["formula"]
    assert properties.modulus_ratios() == approx((ratios.min(), ratios.max()))


def test_the_tensile_ratio_is_webers_and_names_its_basis():
    assert "0.8 to 1.7 times the f_ctm that follows from f_ck,is" in properties.roughness()


def test_what_is_said_of_the_conversions_is_basis_and_no_caution():
    said = [properties.roughness(), *properties.BASIS]
    assert remarks.of_kind(said, "basis") == said
