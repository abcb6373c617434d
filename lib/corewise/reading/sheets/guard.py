"""Opening a file in a process of its own, with limits on time and memory.

Run as a script, this is that process. It imports nothing of Corewise then, so that it starts
quickly: bytes come on standard input, and what the named script's `answer` gives leaves as JSON.
"""

import json
import runpy
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

TIMEOUT_SECONDS = 30
MEMORY = 420_000_000


def run(
    script: str, data: bytes, request: object, refusals: Mapping[str, str], memory: int = MEMORY
) -> Any:
    """An answer that is a text is a key of `refusals`, which also has "damaged" and "slow"."""
    from corewise.errors import InputError

    command = [sys.executable, "-P", __file__, script, json.dumps(request), str(memory)]
    try:
        done = subprocess.run(
            command, input=data, capture_output=True, timeout=TIMEOUT_SECONDS, check=True
        )
        answer = json.loads(done.stdout)
    except subprocess.TimeoutExpired:
        answer = "slow"
    except (subprocess.SubprocessError, ValueError):
        answer = "damaged"
    if isinstance(answer, str):
        raise InputError(refusals[answer])
    return answer


def _serve(script: str, request: str, memory: str) -> None:
    data = sys.stdin.buffer.read()
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (int(memory), int(memory)))
    answer = runpy.run_path(str(Path(__file__).with_name(script)))["answer"]
    sys.stdout.write(json.dumps(answer(data, json.loads(request))))


if __name__ == "__main__":
    _serve(*sys.argv[1:])
