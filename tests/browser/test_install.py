"""Corewise as a package, away from the checkout."""

import json
import os
import shutil
import site
import subprocess
import sys
import venv
from pathlib import Path

import pytest
from playwright.sync_api import expect

from corewise.project.examples import EXAMPLES
from tests.browser.driver import ROOT, serve

pytestmark = pytest.mark.install


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True)
    return done.stdout


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_the_installed_package_runs_the_app_and_the_commands(way, tmp_path, tab, monkeypatch):
    monkeypatch.delenv("PYTHONPATH", raising=False)
    if way == "wheel":
        run(sys.executable, "-m", "build", "--no-isolation", "-o", tmp_path, ROOT, cwd=tmp_path)
        source = next(tmp_path.glob("*.whl"))
    elif shutil.which("git") and (ROOT / ".git").exists():
        source = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("This is no git checkout.")
    venv.create(tmp_path / "env")
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    python, corewise = scripts / "python", scripts / "corewise"
    # The dependencies are borrowed. The checkout is not: a path file's own path files are not read.
    packages = run(python, "-c", "import sysconfig; print(sysconfig.get_path('purelib'))", cwd=ROOT)
    Path(packages.strip(), "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    offline = ["--no-deps", "--no-build-isolation", "--no-index", "--ignore-installed"]
    run(python, "-m", "pip", "install", "-q", *offline, source, cwd=tmp_path)
    where = run(python, "-c", "import corewise; print(corewise.__file__)", cwd=tmp_path)
    assert Path(where.strip()).resolve().is_relative_to(tmp_path.resolve())

    cores = shutil.copy(EXAMPLES["slabs"].path, tmp_path)
    slab = json.loads(run(corewise, "assess", cores, "--json", cwd=tmp_path))["regions"][0]
    assert slab["estimates"]["en13791"]["fck"] == pytest.approx(28.24, abs=0.005)
    run(corewise, "report", cores, "-o", "out.pdf", cwd=tmp_path)
    assert (tmp_path / "out.pdf").read_bytes().startswith(b"%PDF")
    with serve([corewise], tmp_path) as url:
        tab.open(f"{url}/?example=slabs")
        expect(tab.status).to_contain_text("28.2 MPa")
        for title in ("Assessment values", "Carbonation", "Track record"):
            tab.visit(title)
        # The packaged configuration hides this button, and also keeps the app on this machine.
        expect(tab.page.get_by_test_id("stAppDeployButton")).to_have_count(0)
