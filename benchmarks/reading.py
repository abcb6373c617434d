"""Reading and its checks grow linearly, and input past the limits is refused quickly.

`python -m benchmarks.reading`. Each refusal runs in a fresh process, for its peak memory.
"""

import io
import random
import re
import resource
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import pandas as pd
import typst

from benchmarks.measure import at_most, in_turns, peak_megabytes
from corewise import InputError, read_cores
from corewise.printing import export

GROWTH, SECONDS, MEGABYTES = 12, 2, 500
HEADER = "region,core,strength_mpa,diameter_mm,height_mm,failure_load_kn,mass_g,rebar"
SHEET = "xl/worksheets/sheet1.xml"


def as_csv(n: int) -> bytes:
    """Return the template, filled with `n` cores in regions of 50."""
    rng = random.Random(n)
    rows = [
        f"Wall {i // 50},K{i},{(fc := rng.uniform(20, 60)):.1f},100,{rng.uniform(98, 102):.1f},"
        f"{fc * 7.854:.1f},{rng.randint(1800, 1900)},no"
        for i in range(n)
    ]
    return "\n".join([HEADER, *rows]).encode()


def full_of_doubts(n: int) -> bytes:
    """Return `n` rows of cores in regions of 20, in each of which every check finds something."""
    rng = random.Random(n)
    lines = ["region,core,Sorozat,Irány,rebound,d,h,load_kn,strength_mpa"]
    for region in range(n // 20):
        rows = []
        for i in range(18):
            fc = rng.gauss(25 if i < 9 else 40, 2)
            rows.append(
                f"R{region},K{i},{'alfa' if i < 9 else 'omega'},{90 * (i % 2)},"
                f"{rng.randint(30, 40)},100,200,{fc * 8.5:.1f},{fc:.1f}"
            )
        lines += [*rows, rows[0], f"R{region},Átlag,,,,100,200,,29.9", "Pótminta:,,,,,,,,21.5"]
    return "\n".join(lines).encode()


def with_survey(n: int) -> bytes:
    """Return a workbook with a survey of `n` locations, and cores at a quarter of them."""
    rng = random.Random(n)
    survey = {"Point": [f"K{i}" for i in range(n)], "Rebound": rng.choices(range(25, 45), k=n)}
    cores = pd.read_csv(io.BytesIO(as_csv(n // 4)))
    return export.to_xlsx({"Cores": cores, "Rebound": pd.DataFrame(survey)})


def as_xlsx(n: int) -> bytes:
    """Return the cores of `as_csv` as a workbook."""
    return export.to_xlsx({"Cores": pd.read_csv(io.BytesIO(as_csv(n)))})


def as_pdf(n: int) -> bytes:
    """Return a ruled table of about 40 cores a page."""
    cells = ", ".join(f'"{cell}"' for cell in re.split("[,\n]", as_csv(n).decode()))
    source = f"#set page(margin: 1cm)\n#set text(9pt)\n#table(columns: 8, {cells})"
    return bytes(typst.compile(source.encode()))


def with_member(name: str, content: bytes) -> bytes:
    """Return a small workbook with this file put into it."""
    buffer = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(as_xlsx(3))) as source,
        zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as target,
    ):
        for member in source.namelist():
            if member != name:
                target.writestr(member, source.read(member))
        target.writestr(name, content)
    return buffer.getvalue()


def long_sheet(n: int) -> bytes:
    """Return a workbook with a bare column of `n` strengths."""
    row = b'<row r="%d"><c r="A%d"><v>41.3</v></c><c r="B%d" s="1"/></row>'
    rows = b"".join(row % (i, i, i) for i in range(1, n + 1))
    return with_member(SHEET, b"<worksheet><sheetData>%s</sheetData></worksheet>" % rows)


TOO_MUCH: dict[str, Callable[[], bytes]] = {
    "csv of 20,001 cores": partial(as_csv, 20_001),
    "csv of 200,000 cores": partial(as_csv, 200_000),
    "one line of 1,900,000 values": lambda: b"41.3 " * 1_900_000,
    "csv of 50 MB": lambda: b"41.3\n" * 10_000_000,
    "xlsx of 20,001 cores": partial(as_xlsx, 20_001),
    "xlsx of 1,000,000 cores": partial(long_sheet, 1_000_000),
    "xlsx of 200 MB unpacked": lambda: with_member(SHEET, b" " * 200_000_000),
    "PDF of over 100 pages": partial(as_pdf, 6_000),
}
# Each file is read with this many cores, and with ten times as many.
GROWING = (
    ("csv", as_csv, 2_000),
    ("csv full of doubts", full_of_doubts, 2_000),
    ("xlsx", as_xlsx, 2_000),
    ("xlsx with a survey", with_survey, 2_000),
    ("PDF", as_pdf, 130),
)


def refuse(path: str) -> None:
    """Print the seconds until the refusal, and the megabytes of this process and its child."""
    start = time.perf_counter()
    try:
        read_cores(path, "cube")
    except InputError as error:
        if not re.search("20,000 cores| MB|100 pages", str(error)):
            raise
        child = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
        megabytes = peak_megabytes() + child / (1e6 if sys.platform == "darwin" else 1e3)
        print(time.perf_counter() - start, megabytes)


def in_fresh_process(*arguments: str) -> str:
    """Run this benchmark with these arguments, and return what it prints."""
    command = [sys.executable, "-m", "benchmarks.reading", *arguments]
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def main() -> int:
    """Print each figure beside its target. Return 1 if one is missed."""
    met = []
    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder) / "cores")
        for name in TOO_MUCH:
            # A process inherits its parent's peak memory, so this one must not build the files.
            in_fresh_process("write", name, path)
            taken, megabytes = map(float, in_fresh_process("refuse", path).split())
            met.append(at_most(f"Refusing {name}, seconds", taken, SECONDS))
            met.append(at_most(f"Refusing {name}, MB", megabytes, MEGABYTES))
    for name, write, n in GROWING:
        few, many = in_turns(partial(read_cores, write(n)), partial(read_cores, write(10 * n)))
        label = f"{10 * n:,} cores over {n:,} in {name}, {many:.2f} s over {few:.2f} s"
        met.append(at_most(label, many / few, GROWTH))
    return 0 if all(met) else 1


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["write", name, path]:
            Path(path).write_bytes(TOO_MUCH[name]())
        case ["refuse", path]:
            refuse(path)
        case _:
            sys.exit(main())
