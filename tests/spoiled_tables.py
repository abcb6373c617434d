"""Random tables of cores under invented header words: clean, or spoiled in one known way.

`python -m tests.spoiled_tables` prints what the reader makes of them.
"""

import math
import random
import statistics
import sys
from collections import Counter
from dataclasses import dataclass, field
from functools import cache

from corewise.reading.attempt import attempt
from corewise.reading.cells import Cell
from corewise.reading.choices import Choices, Unsettled
from tests.lab_files import delimited, typeset, typst_table

AREA = math.pi / 4 * 100**2 / 1000
CYLINDER = Choices(basis="cylinder")


@dataclass
class Table:
    """`truth` has the strengths of each region. A spoiler changes the cells, and maybe that."""

    rng: random.Random
    headers: dict
    rows: list
    truth: list
    rebounds: list = field(default_factory=list)
    data: bytes = b""
    choices: Choices = CYLINDER

    def add(self, key, header, values):
        self.headers[key] = header
        for row, value in zip(self.rows, values, strict=True):
            row[key] = value

    def cells(self):
        rows = [[row.get(key, "") for key in self.headers] for row in self.rows]
        return [list(self.headers.values()), *rows]

    def as_text(self, cells=None):
        separator, mark = self.rng.choice([",.", ";,", "\t,", "\t.", ";."])
        rows = [
            [str(c).replace(".", mark) if isinstance(c, float) else c for c in row]
            for row in cells or self.cells()
        ]
        return delimited(rows, separator)


def word(rng):
    """A word that is in none of the reader's lists."""
    syllables = (rng.choice("bdgjklmnprstvz") + rng.choice("aeiouyáö") for _ in range(4))
    text = "".join(syllables).capitalize()
    return word(rng) if Cell(text).words.topics else text


def strengths(rng, count, mean, cov):
    return [round(rng.lognormvariate(math.log(mean), cov), 1) for _ in range(count)]


def clean(rng, regions=None, cov=None):
    """One to three regions of 4 to 12 cores, with up to three columns that do not matter.

    Only the strength's unit and the symbols d and h are known, and "Region" if there are several.
    """
    regions = regions or rng.choice([1, 1, 2, 3])
    truth = [
        strengths(rng, rng.randint(4, 12), rng.uniform(18, 55), cov or rng.uniform(0.06, 0.2))
        for _ in range(regions)
    ]
    if rng.random() < 0.1:
        truth = [[float(round(value)) for value in own] for own in truth]
    form = rng.choice(["K{}", "{}", "BK {}", "C-{:02}", "24/{}"])
    restart = rng.random() < 0.3
    rows = []
    for own in truth:
        region, start = word(rng), 0 if restart else len(rows)
        for number, value in enumerate(own, start=start + 1):
            rows.append({"region": region, "name": form.format(number), "fc": value})
    table = Table(rng, {"region": "Region"} if regions > 1 else {}, rows, truth)
    table.headers["name"] = word(rng)
    if rng.random() < 0.5:
        table.add("d", "d (mm)", [100] * len(rows))
        table.add("h", "h (mm)", [rng.randint(196, 204) for _ in rows])
    sides = [word(rng), word(rng)]
    harmless = [
        (f"{word(rng)} (kg/m³)", lambda: rng.randrange(2200, 2400, 10)),
        (word(rng), lambda: rng.choice(sides)),
        (word(rng), lambda: rng.choice(["", "", "", word(rng)])),
        (word(rng), lambda: "12.03.2025"),
    ]
    for header, value in rng.sample(harmless, rng.randint(0, 3)):
        table.add(header, header, [value() for _ in rows])
    table.headers["fc"] = f"{word(rng)} (MPa)"
    return table


def number_beside_a_label(rng):
    """A pasted line or column in which a word is joined to one value."""
    table = clean(rng, regions=1)
    texts = [f"{value:.1f}" for value in table.truth[0]]
    at = rng.choice([0, -1, rng.randrange(len(texts))])
    texts[at] = f"{word(rng)}{rng.choice([': ', ' '])}{texts[at]}"
    table.data = rng.choice([", ", "; ", "\n", "\t"]).join(texts).encode()
    return table


def core_like_a_letterhead(rng):
    """One core's name ends in a colon, as a key in a letterhead does."""
    table = clean(rng, regions=1)
    table.headers = {"name": table.headers["name"], "fc": table.headers["fc"]}
    rng.choice(table.rows)["name"] = f"{word(rng)}:"
    return table


def summary_row(rng):
    """A mean, perhaps corrected, or a required value: above, below, or after each region."""
    table = clean(rng)
    label = rng.choice([word(rng), f"{word(rng)} (16×32)", f"{word(rng)} 1-7", ""])
    scale, where = rng.choice([1, 1, 0.95, 0.8]), rng.choice(["above", "below", "each"])
    kept = rng.choice([(), ("region",), ("region", "d", "h")])

    def summary(rows):
        mean = round(scale * statistics.fmean(row["fc"] for row in rows), 1)
        return {key: rows[-1].get(key, "") for key in kept} | {"name": label, "fc": mean}

    if where == "each":
        blocks = [[r for r in table.rows if r["region"] == name] for name in region_names(table)]
        table.rows = [row for block in blocks for row in [*block, summary(block)]]
    else:
        table.rows.insert(0 if where == "above" else len(table.rows), summary(table.rows))
    return table


def region_names(table):
    return list(dict.fromkeys(row["region"] for row in table.rows))


def two_concretes(rng):
    """An unread column names ages or members, in every row or once for each series."""
    table = clean(rng, regions=1)
    mean = rng.uniform(18, 35)
    table.truth = [strengths(rng, rng.randint(4, 8), mean * k, 0.07) for k in (1, 1.6)]
    labels, once = rng.choice([(7, 28), (word(rng), word(rng))]), rng.random() < 0.5
    first, table.rows = table.rows[0], []
    for label, own in zip(labels, table.truth, strict=True):
        for index, value in enumerate(own):
            cells = {"name": f"K{len(table.rows) + 1}", "group": "" if once and index else label}
            table.rows.append(first | cells | {"fc": value})
    if not once and rng.random() < 0.5:
        rng.shuffle(table.rows)
    table.headers["group"] = word(rng)
    return table


def repeated_cores(rng):
    """One core again under its name, or all of them again under any names."""
    table = clean(rng, regions=1)
    if rng.random() < 0.3:
        table.rows.append(rng.choice(table.rows))
    elif rng.random() < 0.5:
        table.rows = [row for row in table.rows for _ in range(2)]
    else:
        table.rows += [row | {"name": f"X{i}"} for i, row in enumerate(table.rows, start=1)]
    return table


def corrected_strength(rng):
    """The printed strength is load over area times a factor, which may have a column."""
    table = clean(rng)
    factors = [round(rng.uniform(0.87, 0.96), 2) for _ in table.rows]
    table.add("d", "d (mm)", [100] * len(factors))
    table.add("h", "h (mm)", [100] * len(factors))
    load = rng.choice(["F (kN)", f"{word(rng)} (kN)"])
    table.add("load", load, [round(row["fc"] * AREA, 1) for row in table.rows])
    if rng.random() < 0.5:
        table.add("factor", word(rng), factors)
    for row, factor in zip(table.rows, factors, strict=True):
        row["fc"] = round(row["fc"] * factor, 1)
    return table


def no_header(rng):
    """Two columns of repeated words, of which one names the regions."""
    table = clean(rng, regions=2)
    sides, order = [word(rng), word(rng)], rng.choice([1, -1])
    rows = [
        [*[row["region"], rng.choice(sides)][::order], f"K{i}", row["fc"]]
        for i, row in enumerate(table.rows, start=1)
    ]
    table.data = table.as_text(rows)
    return table


def hammer_directions(rng):
    """A survey with two directions, as angles or as words, and perhaps a corrected column."""
    table = clean(rng, regions=1)
    table.rebounds = [rng.randint(28, 44) for _ in range(rng.randint(10, 30))]
    level, upwards = rng.choice([(0, 90), ("0°", "+90°"), ("→", "↑"), (word(rng), word(rng))])
    is_level = [index < 4 or (index > 7 and rng.random() < 0.5) for index in range(30)]
    rows = [[word(rng), word(rng), "Rebound", word(rng)]]
    for index, value in enumerate(table.rebounds):
        direction, raw = (level, value) if is_level[index] else (upwards, value + 4)
        rows.append([f"P{index + 1}", direction, raw, value])
    width = rng.choice([3, 4])
    table.data = table.as_text([row[:width] for row in rows])
    table.truth, table.choices = [], Choices(survey=True)
    return table


def covered_value(rng):
    """A PDF in which a filled box with the right value lies over a wrong one."""
    table = clean(rng, regions=1)
    rows = [[f"K{i}", value] for i, value in enumerate(table.truth[0], start=1)]
    right = rng.choice(rows)
    patch = f"#place(dx: -2pt, dy: -3pt, box(fill: white, inset: 3pt, width: 4em)[{right[1]}])"
    wrong, right[1] = round(right[1] + 8, 1), "PATCH"
    source = typst_table([[word(rng), table.headers["fc"]], *rows])
    table.data = typeset(source.replace('"PATCH"', f"[#place[{wrong}]{patch}#hide[0]]"))
    return table


SPOILERS = (
    number_beside_a_label,
    core_like_a_letterhead,
    summary_row,
    two_concretes,
    repeated_cores,
    corrected_strength,
    no_header,
    hammer_directions,
    covered_value,
)


@cache
def case(make, seed):
    table = make(random.Random(f"{make.__name__} {seed}"))
    table.data = table.data or table.as_text()
    return table


def is_right(table, result):
    cores = result.reading.cores.cores
    if table.rebounds:
        return [core.rebound for core in cores] == table.rebounds
    regions = {}
    for core in cores:
        if core.tested:
            regions.setdefault(core.region, []).append(round(core.tested, 1))
    return sorted(map(sorted, regions.values())) == sorted(map(sorted, table.truth))


def outcome(make, seed):
    """One of "right", "doubt", "question", "refusal" (which names its cause) and "wrong"."""
    table = case(make, seed)
    result = attempt(table.data, table.choices)
    if result.doubts:
        return "doubt"
    if result.error:
        return "question" if isinstance(result.error, Unsettled) else "refusal"
    return "right" if is_right(table, result) else "wrong"


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 1000
    for make in (clean, *SPOILERS):
        tries = {clean: 5 * count, covered_value: count // 50}.get(make, count)
        print(f"{make.__name__:24}", dict(Counter(outcome(make, seed) for seed in range(tries))))
