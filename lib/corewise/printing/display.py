"""How results show themselves in a notebook."""

from collections.abc import Iterable, Mapping

from corewise.printing.notation import html


def summary(answer: str, rows: Mapping[str, str] | None = None, notes: Iterable[str] = ()) -> str:
    """Return the HTML for `_repr_html_`: the answer, a small table, then the notes."""
    cells = "".join(
        f'<tr><td style="text-align:left">{html(name)}</td><td>{html(value)}</td></tr>'
        for name, value in (rows or {}).items()
    )
    items = "".join(f"<li>{html(note)}</li>" for note in notes)
    table = f"<table>{cells}</table>" if cells else ""
    bullets = f"<ul>{items}</ul>" if items else ""
    return f"<p><b>{html(answer)}</b></p>{table}{bullets}"
