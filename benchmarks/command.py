"""`corewise assess` on nine cores, against importing the libraries that it cannot do without.

`python -m benchmarks.command`.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.measure import at_most, in_turns

RATIO = 2
CORES = [29.8, 31.6, 32.8, 32.9, 36.4, 37.5, 38.0, 41.9, 44.4]


def python(*words: str) -> None:
    """Run Python with these arguments in a new process."""
    subprocess.run([sys.executable, *words], check=True, stdout=subprocess.DEVNULL)


def main() -> int:
    """Time both in turns, and return 1 if the command misses its target."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "cores.csv")
        file.write_text("strength,basis\n" + "".join(f"{x},cylinder\n" for x in CORES))
        imports, assess = in_turns(
            lambda: python("-c", "import numpy, pandas, scipy.special"),
            lambda: python(
                "-c", "from corewise.cli import main; exit(main())", "assess", str(file)
            ),
        )
    return 0 if at_most(f"{assess:.2f} s over {imports:.2f} s", assess / imports, RATIO) else 1


if __name__ == "__main__":
    sys.exit(main())
