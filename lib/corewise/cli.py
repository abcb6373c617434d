"""The command line: `corewise`, `corewise assess` and `corewise report`."""

import argparse
import codecs
import io
import json
import os
import sys
import unicodedata
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from corewise import files, remarks
from corewise.errors import InputError
from corewise.findings import summary
from corewise.printing import formulas
from corewise.project import Project, adding, project_file
from corewise.reading import read_cores, read_survey
from corewise.release import VERSION
from corewise.strength.inputs import PriorInputs
from corewise.strength.rule_sets import RULE_SETS

# The arguments of `read_survey` and of `read_cores` that have a flag.
_SURVEY_CHOICES = ("sheet", "header_row", "columns", "units", "decimal", "encoding", "answers")
_CORE_CHOICES = (*_SURVEY_CHOICES, "basis", "factor")
_ASCII = {letter: name for name, letter in formulas.GREEK.items()} | {
    "−": "-", "–": "-", "×": "x", "·": "*", "±": "+/-", "≥": ">=", "≤": "<=", "√": "sqrt",
    "Ø": "D", "⁻": "^-", "→": "->", "°": " deg", "′": "'",
}  # fmt: skip


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command in `argv`, and return the exit status: 2 if the input is refused."""
    words = list(sys.argv[1:] if argv is None else argv)
    # Streamlit's own flags, such as --server.port, all have a dot.
    if not words or (words[0].startswith("--") and "." in words[0]):
        return _start_app(words)
    _spell_out_missing_characters()
    arguments = _parser().parse_args(words)
    try:
        project = _with_flags(_read_project(arguments), arguments)
        if arguments.command == "report":
            _write_report(project, arguments)
        elif arguments.json:
            print(json.dumps(summary.as_data(project), indent=1, allow_nan=False))
        else:
            print(summary.as_text(project))
        sys.stdout.flush()
    except InputError as error:
        print(f"corewise: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        # The reader has stopped, as `| head` does. Python would try the pipe again at its exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    return 0


def _start_app(flags: list[str]) -> int:
    from streamlit.web import cli

    package = Path(__file__).parent
    # A wheel carries the app inside the package; a checkout has it at the top.
    app = package / "_app" / "app.py"
    if not app.exists():
        app = package.parents[1] / "app.py"
    cli.main(["run", str(app), *flags])
    return 0


def _spell_out_missing_characters() -> None:
    """Make the output streams write plain letters for what their code page lacks."""
    codecs.register_error("corewise", _in_ascii)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="corewise")


def _in_ascii(error: UnicodeError) -> tuple[str, int]:
    """Replace one character: by its name, by its bare letter, or else by its code number."""
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    bare_letter = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    code_number = character.encode("ascii", "backslashreplace").decode()
    return _ASCII.get(character) or bare_letter or code_number, error.start + 1


def _read_project(arguments: argparse.Namespace) -> Project:
    """Read the laboratory's file or the project file, and the survey if there is one."""
    choices = _given_choices(arguments, _CORE_CHOICES)
    data = files.read(arguments.file, project_file.MAX_BYTES)
    if project_file.is_project(data):
        project = Project.open(data)
        if choices:
            note = "The options for reading a laboratory's file do not apply to a project file."
            project = _with_note(project, "choices-ignored", note)
    else:
        project = Project.from_table(read_cores(data, **choices), arguments.file.name)

    survey_choices = _given_choices(arguments, _SURVEY_CHOICES, prefix="survey_")
    if arguments.survey is not None:
        return _with_survey(project, arguments.survey, survey_choices)
    if survey_choices:
        raise InputError("The flags that begin with --survey- need a survey. Add --survey FILE.")
    return project


def _given_choices(
    arguments: argparse.Namespace, names: Sequence[str], prefix: str = ""
) -> dict[str, Any]:
    """Return the reader's arguments that were given. A flag that repeats becomes a dictionary."""
    choices = {}
    for name in names:
        value = getattr(arguments, prefix + name)
        if value is not None:
            choices[name] = dict(value) if isinstance(value, list) else value
    return choices


def _with_survey(project: Project, path: Path, choices: dict[str, Any]) -> Project:
    try:
        survey = read_survey(path, **choices)
    except InputError as error:
        raise InputError(f'The survey "{path.name}": {error}') from None
    merged, outcome = adding.added(project, survey, path.name)
    # A survey that changes nothing leaves no note by itself, and the user should hear of it.
    return project.changed({"notes": (*project.notes, *outcome)}) if merged is project else merged


def _with_flags(project: Project, arguments: argparse.Namespace) -> Project:
    """Apply the flags that change the calculation. Each holds for every region."""
    if arguments.rules is not None:
        project = project.changed({"rules": arguments.rules})
    if arguments.dry_cubes:
        project = project.changed({"dry_cubes": True})
    if arguments.prior is not None:
        prior = PriorInputs.of_class(arguments.prior, arguments.quality)
        project = project.for_all_regions(lambda settings: {"prior": prior})
    if arguments.method is not None:
        chosen = {"headline": arguments.method}
        project = project.for_all_regions(
            lambda settings: {"methods": settings.methods.changed(chosen)}
        )
    if arguments.small_region:
        project = project.for_all_regions(lambda settings: {"small": True})
        if not RULE_SETS[project.rules].has_small_region_rule:
            note = "A small region has a rule of its own only with --rules europe."
            project = _with_note(project, "small-region-ignored", note)
    return project


def _with_note(project: Project, remark_id: str, sentence: str) -> Project:
    return project.changed({"notes": (*project.notes, remarks.reading(remark_id, sentence))})


def _write_report(project: Project, arguments: argparse.Namespace) -> None:
    from corewise.report.document import compose

    output = arguments.output
    inputs = [path.resolve() for path in (arguments.file, arguments.survey) if path is not None]
    if output.resolve() in inputs:
        raise InputError(f'"{output}" is the input. Give the report another name.')
    document = compose(project, _show_progress, short=arguments.short)
    files.write(output, document.pdf())
    for warning in (*document.warnings, *(doubt.with_arguments for doubt in project.doubts)):
        print(f"corewise: {warning}", file=sys.stderr)
    print(f"Wrote {output}")


def _show_progress(share: float) -> None:
    if sys.stderr.isatty():
        print(f"\rReport: {share:4.0%}", end="\n" if share == 1 else "", file=sys.stderr)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="corewise",
        description="Characteristic in-situ concrete strength from drilled cores. Without a "
        "command, starts the app; Streamlit's flags such as --server.port are passed on.",
    )
    parser.add_argument("--version", action="version", version=f"corewise {VERSION}")
    commands = parser.add_subparsers(dest="command", required=True)
    shared = [_shared_flags()]

    about = "print each region's result, then the other methods"
    assess = commands.add_parser("assess", parents=shared, help=about)
    assess.add_argument("--json", action="store_true", help="for other programs")

    report = commands.add_parser("report", parents=shared, help="write the calculation report")
    report.add_argument("-o", "--output", type=Path, required=True, metavar="OUT.pdf")
    about = "only the results, the cores, the hand calculation and the sources"
    report.add_argument("--short", action="store_true", help=about)
    return parser


def _shared_flags() -> argparse.ArgumentParser:
    """Return a parser with the flags that both commands take."""
    parser = argparse.ArgumentParser(add_help=False)
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help="a laboratory's file or a project file")
    add("--basis", metavar="cylinder|cube", help="for cores without height and diameter")
    add("--prior", metavar="CLASS", help="the documented class, such as C35/45, B25 or B300")
    add("--quality", choices=["A", "B", "C"], default="B", help="site quality before 1972 (B)")
    add("--rules", choices=list(RULE_SETS), help="the rule set (germany, or a project's own)")
    add("--small-region", action="store_true", help="declare every region small")
    add("--survey", type=Path, metavar="FILE", help="rebound numbers or velocities, by name")
    add("--dry-cubes", action="store_true", help="cubes were stored dry: a further factor 0.92")
    add("--method", metavar="ID", help="the method that governs, in place of the rule set's")
    add("--factor", type=float, help="to the cylinder basis, for height/diameter below 0.9")
    _add_reading_flags(parser, "to settle what a laboratory's file leaves open", prefix="")
    _add_reading_flags(parser, "the same for the survey's file", prefix="survey-")
    return parser


def _add_reading_flags(parser: argparse.ArgumentParser, title: str, prefix: str) -> None:
    group = parser.add_argument_group(title)

    def add(name: str, metavar: str, about: str, **options: Any) -> None:
        group.add_argument(f"--{prefix}{name}", metavar=metavar, help=about, **options)

    def add_pairs(name: str, metavar: str, about: str, split: Callable[[str], Any]) -> None:
        destination = f"{prefix}{name}s".replace("-", "_")
        about += "; may be repeated"
        add(name, metavar, about, dest=destination, type=split, action="append")

    add("sheet", "NAME", "the one sheet to read")
    add("header-row", "N", "from 1; 0 if there is no header", type=int)
    add_pairs("column", "MEANING=HEADER", "such as region=Bauteil or rebound=F", _meaning_and_value)
    add_pairs("unit", "MEANING=UNIT", "such as strength=psi or upv=m/s", _meaning_and_value)
    add("decimal", ".|,", "the decimal mark")
    add("encoding", "NAME", "of a text file, such as cp1251")
    add_pairs("answer", "SUBJECT=ANSWER", "settles a doubt, which names it", _subject_and_answer)


def _meaning_and_value(text: str) -> tuple[str, str]:
    """Split at the first equals sign, since a header may hold one too."""
    meaning, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f'"{text}" needs the form MEANING=VALUE')
    return meaning, value


def _subject_and_answer(text: str) -> tuple[str, str]:
    """Split at the last equals sign, since a doubt's subject may hold one too."""
    subject, equals, answer = text.rpartition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f'"{text}" needs the form SUBJECT=ANSWER')
    return subject, answer
