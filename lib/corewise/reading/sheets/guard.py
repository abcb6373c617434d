"""Opening a file in a child process, with limits on time and memory.

Run as a script, this module is that child. It hands the bytes on its standard input to a function
of this package, and prints the answer as JSON. The modules that run there import nothing else of
Corewise, so that the child starts in a few hundredths of a second.
"""

import importlib
import json
import os
import subprocess
import sys
import types
from collections.abc import Mapping
from pathlib import Path
from typing import Any

TIMEOUT_SECONDS = 30
MEMORY = 420_000_000

_PACKAGE = "corewise.reading.sheets"


class Refused(Exception):
    """Raised in the child with a short cause, which the parent puts into words for the user."""


def run(
    function: str, data: bytes, request: object, refusals: Mapping[str, str], memory: int = MEMORY
) -> Any:
    """Return what `function(data, request)` gives in a child process.

    function: a module of this package and a function in it, such as "pdf_process.read_pages".
    refusals: the user's message for "damaged", "slow", and each cause that the function refuses.
    memory: the child's limit in bytes, which holds on Linux only.
    """
    from corewise.errors import InputError  # Not at the top, where the child would load it.

    reply = _ask_child([function, json.dumps(request), str(memory)], data)
    if "unavailable" in reply:
        raise InputError(
            f"Corewise cannot start its reader for this kind of file ({reply['unavailable']}). "
            "The fault is in the installation, not in the file. Install Corewise again, or save "
            "the cores as csv."
        )
    if "refused" in reply:
        raise InputError(refusals[reply["refused"]])
    return reply["answer"]


def _ask_child(arguments: list[str], data: bytes) -> dict[str, Any]:
    """Run the child, and return its reply: an "answer", "refused" or "unavailable"."""
    # The entry "" stands for the working folder, which may hold anybody's files by now.
    import_path = os.pathsep.join(entry for entry in sys.path if isinstance(entry, str) and entry)
    try:
        child = subprocess.run(
            [sys.executable, "-P", __file__, *arguments],
            input=data,
            capture_output=True,
            env=os.environ | {"PYTHONPATH": import_path},
            timeout=TIMEOUT_SECONDS,
            check=True,
        )
        return json.loads(child.stdout)
    except subprocess.TimeoutExpired:
        return {"refused": "slow"}
    except (subprocess.SubprocessError, ValueError):
        return {"refused": "damaged"}
    except OSError as error:
        return {"unavailable": str(error)}


def _reply(function: str, data: bytes, request: object) -> dict[str, Any]:
    """Call the function in the child. Any error but a refusal ends the child, as "damaged"."""
    module_name, function_name = function.split(".")
    try:
        module = importlib.import_module(f"{_PACKAGE}.{module_name}")
    except Exception as error:
        return {"unavailable": f"{type(error).__name__}: {error}"}
    try:
        return {"answer": getattr(module, function_name)(data, request)}
    except Refused as refusal:
        return {"refused": str(refusal)}
    except ImportError as error:
        return {"unavailable": f"{type(error).__name__}: {error}"}


def _bypass_package_imports() -> None:
    """Make this package's modules importable without the `__init__` files, which load pandas."""
    for name in ("corewise", "corewise.reading", _PACKAGE):
        sys.modules[name] = types.ModuleType(name)
    sys.modules[_PACKAGE].__path__ = [str(Path(__file__).parent)]
    sys.modules[f"{_PACKAGE}.guard"] = sys.modules[__name__]


def _serve(function: str, request: str, memory: str) -> None:
    """Be the child: limit its memory, and answer one request."""
    data = sys.stdin.buffer.read()
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (int(memory), int(memory)))
    _bypass_package_imports()
    sys.stdout.write(json.dumps(_reply(function, data, json.loads(request))))


if __name__ == "__main__":
    _serve(*sys.argv[1:])
