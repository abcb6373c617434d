"""Reading and writing a user's files, with errors that say what to do."""

import os
import uuid
from pathlib import Path

from corewise.errors import InputError


def read(path: str | os.PathLike[str], limit: int) -> bytes:
    """Read a file, but at most `limit` + 1 bytes, so that a huge one can be refused quickly."""
    try:
        with open(path, "rb") as file:
            return file.read(limit + 1)
    except OSError as error:
        raise InputError(f'Cannot read "{path}": {error.strerror}. Check the path.') from None


def write(path: Path, data: bytes) -> None:
    """Write beside the target and then rename, so that a failure leaves an earlier file whole."""
    draft = path.parent / f".corewise-{uuid.uuid4().hex}"
    try:
        try:
            draft.write_bytes(data)
            draft.replace(path)
        finally:
            if draft.exists():
                draft.unlink()
    except OSError as error:
        raise InputError(
            f'Cannot write "{path}": {error.strerror}. Choose a file in a folder that exists and '
            "that you may write to, and close it if it is open."
        ) from None
