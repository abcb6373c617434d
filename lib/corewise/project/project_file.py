"""The project file: a format version and the Project, as JSON."""

import json
import re
from typing import Any, TypeVar

from pydantic import ValidationError

from corewise.cores.core import DEFAULT_REGION
from corewise.errors import InputError
from corewise.saved import Saved, explain

# Format 3 only added fields, so a file of format 2 is read as it is.
FORMAT = 3
SUFFIX = ".corewise.json"
MAX_BYTES = 10 * 2**20
_REMEDY = "Open an earlier copy, or load the laboratory's file again."

P = TypeVar("P", bound=Saved)


def is_project(data: bytes) -> bool:
    """Say whether this is meant as a project file, sound or not. No table starts like one."""
    return re.match(rb'(\xef\xbb\xbf)?\s*\{\s*("|\}|$)', data[:1000]) is not None


def encode(project: Saved) -> bytes:
    """Return the bytes of the project file.

    Defaults are written too, so that a later change of a default cannot change a result.
    """
    content = project.model_dump(mode="json")
    # Empty fields are most of a core, and with them 20,000 cores would near the size limit.
    cores = [
        json.dumps(
            {key: value for key, value in core.items() if value is not None or key == "tested"},
            ensure_ascii=False,
        )
        for core in content.pop("cores")
    ]
    head = json.dumps({"corewise_format": FORMAT, **content}, indent=1, ensure_ascii=False)
    rows = ",\n  ".join(cores)
    return f'{head[:-2]},\n "cores": [\n  {rows}\n ]\n}}\n'.encode()


def decode(data: bytes, model: type[P]) -> P:
    """Return the project in a file of any released format, or raise an InputError."""
    content = _parse(data)
    version = _take_format(content)
    if "cores" not in content:
        raise InputError(f"The project file is damaged: its list of cores is missing. {_REMEDY}")
    try:
        if version == 1:
            content = _from_format_1(content)
    except (KeyError, TypeError):
        raise InputError(f"The project file is damaged: its parts do not fit. {_REMEDY}") from None
    try:
        return model.model_validate(content)
    except ValidationError as error:
        path = " > ".join(map(str, error.errors()[0]["loc"]))
        where = f' at "{path}"' if path else ""
        raise InputError(
            f"The project file is damaged{where}. {explain(error)} {_REMEDY}"
        ) from None


def _parse(data: bytes) -> Any:
    if len(data) > MAX_BYTES:
        raise InputError(f"The project file is larger than 10 MB. {_REMEDY}")
    try:
        content = json.loads(data)
        # JSON can spell half a character, which could be neither shown nor saved again.
        json.dumps(content, ensure_ascii=False).encode()
    except (ValueError, RecursionError):
        raise InputError(f"The project file is damaged or cut short. {_REMEDY}") from None
    return content


def _take_format(content: Any) -> int:
    """Remove the format version from the file's content, and return it if it can be read."""
    version = content.pop("corewise_format", None) if isinstance(content, dict) else None
    if type(version) is not int or version < 1:
        raise InputError(
            "This is not a Corewise project file: it has no format version. Choose a file that "
            f"Corewise saved (*{SUFFIX}), or a laboratory's table."
        )
    if version > FORMAT:
        raise InputError(
            f"This project was saved by a newer Corewise (format {version}; this one reads up to "
            f"{FORMAT}). Update Corewise to open it."
        )
    return version


def _from_format_1(content: dict[str, Any]) -> dict[str, Any]:
    """Give ids to the cores and regions of format 1, which knew them by index and by name.

    It kept the settings of regions that were gone. They get an id too, and stay out of sight.
    """
    cores = [{**core, "id": index} for index, core in enumerate(content["cores"])]
    pools, settings = content.get("pools", []), content.get("settings", [])
    pooled = [pool["name"] for pool in pools]
    names = [core.get("region", DEFAULT_REGION) for core in cores]
    names += [*pooled, *(s["region"] for s in settings)]
    ids = {name: number for number, name in enumerate(dict.fromkeys(names))}
    return content | {
        "cores": cores,
        "region_ids": [{"id": ids[name], "name": name} for name in ids if name not in pooled],
        "pools": [
            {**pool, "id": ids[pool["name"]], "regions": [ids[name] for name in pool["regions"]]}
            for pool in pools
        ],
        "settings": [{**s, "region": ids[s["region"]]} for s in settings],
    }
