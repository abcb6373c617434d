"""What can be tried of Windows on Linux: its code page, in a folder whose name is not ASCII."""

import os
import re
import shutil
import site
import subprocess
import sys
import venv
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.driver import ROOT, serve

pytestmark = [pytest.mark.install, pytest.mark.skipif(sys.platform != "linux", reason="Linux only")]


@pytest.fixture
def cp1252(tmp_path):
    """An environment in which Python reads files and their names in that code page."""
    make = ["localedef", "-c", "-i", "de_DE", "-f", "CP1252", tmp_path / "de_DE.CP1252"]
    if shutil.which("localedef"):
        subprocess.run(make, capture_output=True)
    if not (tmp_path / "de_DE.CP1252" / "LC_CTYPE").exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)('Install the package "locales".')
    others = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    return others | {"LOCPATH": str(tmp_path), "LC_ALL": "de_DE.CP1252"}


def test_the_run_command_works_in_a_folder_named_mueller(tmp_path, cp1252, tab):
    clone = tmp_path / os.fsdecode("Müller".encode("cp1252"))
    shutil.copytree(ROOT, clone, ignore=shutil.ignore_patterns(".venv", ".git", "*_cache", "dist"))
    venv.create(tmp_path / "env")
    python = tmp_path / "env" / "bin" / "python"

    def run(*words, cwd=clone):
        done = subprocess.run([python, *words], cwd=cwd, env=cp1252, capture_output=True)
        assert not done.returncode, (done.stdout + done.stderr).decode("cp1252", "replace")
        return done.stdout.decode("cp1252").strip()

    assert run("-c", "import os; print(os.path.basename(os.getcwd()))") == "Müller"
    # The dependencies are borrowed, as in test_install.py.
    packages = run("-c", "import sysconfig; print(sysconfig.get_path('purelib'))")
    Path(packages, "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    offline = ["--no-deps", "--no-build-isolation", "--no-index", "--ignore-installed"]
    run("-m", "pip", "install", "-q", *offline, "-r", "requirements.txt")

    where = run("-c", "import corewise; print(corewise.__file__)")
    assert Path(where).is_relative_to(packages)
    assert "passed" in run("-m", "pytest", "-q", "tests/test_smoke.py", "-k", "not page_opens")

    # As after a `git pull`, when the same command is given again.
    sidebar = clone / "lib" / "corewise" / "ui" / "sidebar.py"
    sidebar.write_bytes(sidebar.read_bytes().replace(b'"Start afresh"', b'"Pulled"'))
    run("-m", "pip", "install", "-q", *offline, "-r", "requirements.txt")
    with serve([python, "-m", "streamlit", "run", "app.py"], clone, env=cp1252) as url:
        tab.open(f"{url}/report")
        expect(tab.sidebar).to_contain_text("Pulled")
        expect(tab.status).to_contain_text("28.2 MPa")
        tab.click("Make the report")
        assert tab.download("Download the PDF").startswith(b"%PDF")


def test_the_readme_gives_each_command_for_powershell_too():
    readme = (ROOT / "README.md").read_text("utf-8")
    commands = re.findall(r"^python3 -m venv.*", readme, flags=re.M)
    expected = [
        line.replace("python3", "py").replace(" &&", ";").replace("/bin/", "\\Scripts\\")
        for line in commands
    ]
    assert re.findall(r"^py -m venv.*", readme, flags=re.M) == expected != []
    assert " -e " not in " ".join(commands)
