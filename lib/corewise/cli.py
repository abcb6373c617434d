"""The command line: `corewise`, `corewise assess` and `corewise report`."""

import argparse
import codecs
import io
import json
import os
import sys
import unicodedata
from collections.abc import Sequence
from pathlib import Path

from corewise import files
from corewise.errors import InputError
from corewise.findings import summary
from corewise.printing import notation
from corewise.project import Project, edits, project_file
from corewise.reading import read_cores, read_survey
from corewise.release import VERSION
from corewise.strength.inputs import PriorInputs
from corewise.strength.rule_sets import RULE_SETS

_READING = ("basis", "sheet", "header_row", "columns", "units", "decimal", "encoding", "factor")
_ASCII = {letter: name for name, letter in notation.GREEK.items()} | {
    "−": "-", "–": "-", "×": "x", "·": "*", "±": "+/-", "≥": ">=", "≤": "<=", "√": "sqrt",
    "Ø": "D", "⁻": "^-", "→": "->", "°": " deg", "′": "'",
}  # fmt: skip


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    # Streamlit's own flags, such as --server.port, all have a dot.
    if not words or (words[0].startswith("--") and "." in words[0]):
        return _start_app(words)
    codecs.register_error("corewise", _spelled_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="corewise")
    arguments = _parser().parse_args(words)
    try:
        project = _load(arguments)
        if arguments.command == "report":
            _report(project, arguments.file, arguments.output)
        elif arguments.json:
            print(json.dumps(summary.as_data(project), indent=1, allow_nan=False))
        else:
            print(summary.as_text(project))
        sys.stdout.flush()
    except InputError as error:
        print(f"corewise: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        # As behind `| head`. Python would try the pipe once more at its end.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    return 0


def _spelled_out(error: UnicodeError) -> tuple[str, int]:
    """For a character that the output's code page lacks. One of a user's name stays traceable."""
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    bare = unicodedata.normalize("NFKD", character).encode("ascii", "ignore")
    fallback = (bare or character.encode("ascii", "backslashreplace")).decode()
    return _ASCII.get(character, fallback), error.start + 1


def _start_app(flags: list[str]) -> int:
    from streamlit.web import cli

    package = Path(__file__).parent
    # A wheel carries the app inside the package; a checkout has it at the top.
    app = package / "_app" / "app.py"
    cli.main(["run", str(app if app.exists() else package.parents[1] / "app.py"), *flags])
    return 0


def _load(arguments: argparse.Namespace) -> Project:
    choices = {name: getattr(arguments, name) for name in _READING}
    choices |= {name: dict(choices[name]) for name in ("columns", "units") if choices[name]}
    data = files.read(arguments.file, project_file.MAX_BYTES)
    if project_file.is_project(data):
        project = Project.open(data)
        if any(value is not None for value in choices.values()):
            ignored = "The options for reading a laboratory's file do not apply to a project file."
            project = project.changed({"notes": (*project.notes, ignored)})
    else:
        project = Project.from_table(read_cores(data, **choices), arguments.file.name)
    if arguments.survey is not None:
        try:
            survey = read_survey(arguments.survey)
        except InputError as error:
            raise InputError(f'The survey "{arguments.survey.name}": {error}') from None
        project = edits.added(project, survey, arguments.survey.name)[0]
    if arguments.dry_cubes:
        project = project.changed({"dry_cubes": True})
    if arguments.prior is not None:
        prior = PriorInputs.of_class(arguments.prior, arguments.quality)
        project = project.for_all_regions(lambda settings: {"prior": prior})
    if arguments.method is not None:
        chosen = {"headline": arguments.method}
        project = project.for_all_regions(lambda s: {"methods": s.methods.changed(chosen)})
    project = project.changed({"rules": arguments.rules or project.rules})
    if arguments.small_region:
        project = project.for_all_regions(lambda settings: {"small": True})
        if not RULE_SETS[project.rules].has_small_region_rule:
            unused = "A small region has a rule of its own only with --rules europe."
            project = project.changed({"notes": (*project.notes, unused)})
    return project


def _report(project: Project, source: Path, output: Path) -> None:
    from corewise.report.document import compose

    if output.resolve() == source.resolve():
        raise InputError(f'"{output}" is the input. Give the report another name.')

    def progress(share: float) -> None:
        if sys.stderr.isatty():
            print(f"\rReport: {share:4.0%}", end="\n" if share == 1 else "", file=sys.stderr)

    document = compose(project, progress)
    files.write(output, document.pdf())
    for warning in document.warnings:
        print(f"corewise: {warning}", file=sys.stderr)
    print(f"Wrote {output}")


def _pair(text: str) -> tuple[str, str]:
    meaning, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f'"{text}" needs the form MEANING=VALUE')
    return meaning, value


def _parser() -> argparse.ArgumentParser:
    shared = argparse.ArgumentParser(add_help=False)
    add = shared.add_argument
    add("file", type=Path, metavar="FILE", help="a laboratory's file or a project file")
    add("--basis", metavar="cylinder|cube", help="for cores without height and diameter")
    add("--prior", metavar="CLASS", help="the documented class, such as C35/45, B25 or B300")
    add("--quality", choices=["A", "B", "C"], default="B", help="site quality before 1972 (B)")
    add("--rules", choices=list(RULE_SETS), help="the rule set (germany, or a project's own)")
    add("--small-region", action="store_true", help="declare every region small")
    add("--survey", type=Path, metavar="FILE", help="rebound numbers or velocities, by name")
    add("--dry-cubes", action="store_true", help="cubes were stored dry: a further factor 0.92")
    add("--method", metavar="ID", help="the method that governs, in place of the rule set's")
    add = shared.add_argument_group("to settle what a laboratory's file leaves open").add_argument
    add("--sheet", metavar="NAME", help="the one sheet to read")
    add("--header-row", type=int, metavar="N", help="from 1; 0 if there is no header")
    add(
        "--column", dest="columns", type=_pair, action="append", metavar="MEANING=HEADER",
        help="such as strength=F or region=Bauteil; may be repeated",
    )  # fmt: skip
    add(
        "--unit", dest="units", type=_pair, action="append", metavar="MEANING=UNIT",
        help="such as strength=psi; may be repeated",
    )  # fmt: skip
    add("--decimal", metavar=".|,", help="the decimal mark")
    add("--encoding", metavar="NAME", help="of a text file, such as cp1251")
    add("--factor", type=float, help="to the cylinder basis, for height/diameter below 0.9")

    parser = argparse.ArgumentParser(
        prog="corewise",
        description="Characteristic in-situ concrete strength from drilled cores. Without a "
        "command, starts the app; Streamlit's flags such as --server.port are passed on.",
    )
    parser.add_argument("--version", action="version", version=f"corewise {VERSION}")
    commands = parser.add_subparsers(dest="command", required=True)
    assess = commands.add_parser("assess", parents=[shared], help="print every method's result")
    assess.add_argument("--json", action="store_true", help="for other programs")
    report = commands.add_parser("report", parents=[shared], help="write the calculation report")
    report.add_argument("-o", "--output", type=Path, required=True, metavar="OUT.pdf")
    return parser
