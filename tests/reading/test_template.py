"""Corewise's own tables read back unchanged, and an edited table gives cores."""

from pathlib import Path

import pandas as pd
import pytest
from pytest import approx

from corewise import Project
from corewise.cores import conversion
from corewise.cores.core import Core
from corewise.cores.table import CoreTable
from corewise.errors import InputError
from corewise.findings.data import core_table
from corewise.printing import export
from corewise.project.examples import EXAMPLES
from corewise.reading import read_cores, template
from corewise.reading.choices import Choices

NAMES = [
    "=1+1",
    "<b>x</b>",
    "*a*",
    "$x$",
    ":red[x]",
    "#x",
    "a.b[0]",
    "Pfeiler Süd",
    "'=x",
    "-3",
    "007",
    'a;"b",c',
    "a;=1+1",
]
REMARK = '=1+1; "void", mean of 2\nsee photo'
CORES = (
    *(Core(region=name, name=name, tested=30.1 + i, basis="cube") for i, name in enumerate(NAMES)),
    Core(name="K1", tested=41.3, diameter=100, height=100, load=324.4, mass=1850, rebar=True),
    Core(name="K2", tested=67.516, diameter=100, height=150, rebar=False, remark=REMARK),
    Core(name="K3", tested=34, diameter=100, height=80, factor=0.75),
    Core(name="K4", tested=27.2, diameter=100, height=100, basis="cylinder"),
    Core(name="K5", tested=28, h_over_d=2),
    Core(name="lost one", tested=None, diameter=100, height=100, load=80),
)
WRITERS = [export.to_csv, lambda frame: export.to_xlsx({"Cores": frame})]


def results(cores, dry_cubes=False):
    frame = conversion.convert(cores, dry_cubes)
    return dict(zip(frame["region"] + "/" + frame["core"], frame["strength"], strict=True))


@pytest.mark.parametrize("write", WRITERS)
def test_the_template_form_reads_back_unchanged(write):
    assert read_cores(write(template.to_frame(CORES))).cores == CORES


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize("dry_cubes", [False, True])
def test_the_data_page_s_table_is_not_converted_twice(write, dry_cubes):
    cores = tuple(core.changed({"region": "Region 1"}) for core in CORES)
    region = Project.from_table(CoreTable(cores, dry_cubes=dry_cubes)).region()
    again = read_cores(write(core_table(region))).cores
    assert results(again) == approx(results(cores, dry_cubes), rel=1e-12)
    assert [(core.name, core.remark) for core in again] == [(c.name, c.remark) for c in cores]


@pytest.mark.parametrize("index", [False, True])
@pytest.mark.parametrize("key", EXAMPLES)
def test_a_frame_saved_by_pandas_reads_back(key, index):
    table = EXAMPLES[key].table()
    drilled = tuple(core for core in table.cores if core.tested)
    assert read_cores(table.frame.to_csv(index=index).encode()).cores == drilled


def test_a_frame_of_mixed_cores_reads_back():
    cores = CORES[-6:-1]
    assert read_cores(CoreTable(cores).frame.to_csv().encode()).cores == cores


@pytest.mark.parametrize("write", WRITERS)
def test_the_blank_template_is_readable(write):
    frame = template.blank()
    assert ",".join(frame.columns) == (
        "region,core,strength_mpa,diameter_mm,height_mm,failure_load_kn,mass_g,rebar"
    )
    assert list(read_cores(write(frame)).frame["strength"]) == [41.3]


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize("with_survey", [False, True])
def test_the_cores_locations_read_back(write, with_survey):
    file = Path(__file__).parents[1] / "data" / "failing_inputs" / "cores_and_survey.xlsx"
    cores = read_cores(file, sheet=None if with_survey else "Cores").cores
    assert any(core.location for core in cores)
    assert read_cores(write(template.to_frame(cores))).cores == cores


def test_an_unedited_table_gives_the_same_cores():
    assert template.from_editable(template.to_editable(CORES), Choices(), CORES).cores == CORES


def test_typed_rows_are_cores_whatever_their_names():
    typed = pd.DataFrame({"region": ["Wall", None, None], "core": ["Mean", None, None]})
    typed["strength_mpa"] = [40, 30, None]
    typed = typed.reindex(columns=list(template.COLUMNS))
    with pytest.raises(InputError, match="basis"):
        template.from_editable(typed, Choices())
    cores = template.from_editable(typed, Choices(basis="cube")).cores
    assert [(c.region, c.name, c.tested) for c in cores] == [
        ("Wall", "Mean", 40),
        ("Wall", "2", 30),
    ]


def test_a_typed_value_is_checked():
    typed = template.to_editable(CORES)
    typed.loc[1, "strength_mpa"] = -4
    with pytest.raises(InputError, match=r"Row 2.*-4 MPa"):
        template.from_editable(typed, Choices())
