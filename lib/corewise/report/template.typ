// The short and the full report. All content arrives as JSON; see document.py and typesetting.py.
#let data = json(bytes(sys.inputs.content))
#let title = "Characteristic in-situ concrete strength"
#let grey = luma(80)
#let tint = luma(236)
#let hairline = 0.4pt + luma(190)
#let small = 9.2pt

#set document(title: title, author: data.author, date: none)
#set text(font: "Libertinus Serif", size: 10.5pt, lang: "en", region: "GB", ligatures: false)
#set par(spacing: 0.9em)
#set sub(typographic: false, size: 0.75em)
#set list(indent: 0pt, spacing: 0.65em)
#set heading(numbering: "1.1")
#show heading: set block(above: 1.4em, below: 0.75em)
// In the full report each chapter starts a sheet.
#show heading.where(level: 1): it => if data.short { it } else { pagebreak(weak: true) + it }
// A number stays on the line of its unit.
#show regex("[0-9.]+ (MPa|mm|%)"): box
// A very long word, such as a file name, may break anywhere.
#show regex("\S{34,}"): it => it.text.clusters().map(box).join()

#let shortened(name) = {
  let letters = name.clusters()
  if letters.len() > 45 { letters.slice(0, 44).join() + "…" } else { name }
}

// The name of the chapter that this sheet belongs to. In the short report, chapters share sheets.
#let running-chapter() = {
  let chapters = query(heading.where(level: 1)).filter(h => h.location().page() <= here().page())
  if chapters.len() > 0 and not data.short { shortened(chapters.last().supplement.text) }
}

#set page(
  paper: "a4",
  margin: (left: 24mm, right: 18mm, top: 22mm, bottom: 20mm),
  header: context {
    set text(size: 9pt, fill: grey)
    grid(
      columns: (1fr, auto, 1fr),
      align: (left + bottom, center + bottom, right + bottom),
      column-gutter: 1em,
      if here().page() > 1 { shortened(data.project) },
      if data.example != "" {
        box(stroke: 0.8pt, inset: 3pt, text(fill: black, weight: "bold", data.example))
      },
      running-chapter(),
    )
  },
  footer: context {
    set text(size: 9pt, fill: grey)
    let total = if data.body.len() > 0 [ of #counter(page).final().first()]
    [Corewise #data.version #h(1fr) Sheet #counter(page).display()#total]
  },
)

// A sentence arrives as pairs of a text and the subscript that follows it.
#let sentence(runs) = for (run, index) in runs { run + if index != "" { sub(index) } }
#let sentences(items) = if items.len() == 1 { sentence(items.first()) } else { list(..items.map(sentence)) }
#let table-lines(x, y) = if y == 0 { (top: 0.7pt, bottom: 0.5pt) } else { (bottom: hairline) }

#let result-table(part) = {
  set text(size: small)
  set par(leading: 0.45em)
  // Empty columns stand between the real ones. If no column wraps, they spread the table.
  let gap = if true in part.wraps { 0pt } else { 1fr }
  let spaced(cells) = cells.intersperse([])
  // A heading's unit goes below it, which keeps columns of numbers narrow.
  let head(runs) = {
    show regex(" \\([^()]+\\)$"): it => linebreak() + it.text.trim()
    show ", for ": "," + linebreak() + "for "
    strong(sentence(runs))
  }
  let count = 2 * part.head.len() - 1
  let row(index, cells) = {
    let is-bold = index in part.bold
    let bodies = cells.map(cell => if is-bold { strong(sentence(cell)) } else { sentence(cell) })
    let note = part.notes.at(index, default: "")
    // No line parts a row from its note.
    let stroke = (bottom: if note == "" { hairline })
    spaced(bodies).map(table.cell.with(breakable: false, fill: if is-bold { tint }, stroke: stroke))
    if note != "" {
      let inset = (left: 16pt, top: 0.5pt)
      (table.cell(colspan: count, inset: inset, emph(note)),)
    }
  }
  // Parts that stand side by side have two columns each, and a line between them.
  let dividers = range(1, part.parts).map(number => table.vline(x: 4 * number, stroke: 0.7pt))
  block(breakable: part.rows.len() > 12, table(
    columns: part.wraps.map(wraps => if wraps { 1fr } else { auto }).intersperse(gap),
    align: (x, y) => {
      let side = if part.numeric.at(calc.quo(x, 2)) { right } else { left }
      side + if y == 0 { bottom } else { top }
    },
    inset: (x, y) => if calc.odd(x) { 0pt } else { (x: 4pt, y: 3.2pt) },
    stroke: table-lines,
    ..dividers,
    table.header(..spaced(part.head.map(head))),
    ..part.rows.enumerate().map(((index, cells)) => row(index, cells)).flatten(),
  ))
}

// Each side of an equation stays in one piece, and shrinks if it is wider than the column.
#let equation(sides) = layout(size => {
  set text(top-edge: "bounds", bottom-edge: "bounds", size: 10pt)
  let pieces = sides.enumerate().map(((index, side)) => {
    let piece = box(math.equation(math.display({
      if index > 0 { sym.eq }
      eval(side, mode: "math")
    })))
    let ratio = size.width / measure(piece).width
    if ratio < 1 { box(scale(ratio * 99%, reflow: true, piece)) } else { piece }
  })
  pieces.join(" ")
})

#let working(part) = {
  if part.title != none {
    block(sticky: true, above: 1.2em, below: 0.6em, strong(sentence(part.title)))
  }
  set par(leading: 0.5em)
  let label(step) = text(small, {
    sentence(step.label)
    if step.source != "" { text(fill: grey, " (" + step.source + ")") }
  })
  let row(step) = (label(step), equation(step.sides)).map(table.cell.with(breakable: false))
  block(breakable: part.steps.len() > 7, table(
    columns: (38%, 62%),
    align: horizon,
    inset: (x: 4pt, y: 3.6pt),
    stroke: table-lines,
    table.header(..("Step", "Formula, numbers, result").map(name => text(small, strong(name)))),
    ..part.steps.map(row).flatten(),
  ))
}

// A card that stands alone on the first sheet is set larger.
#let card(part, large: false) = {
  set text(size: if large { 12pt } else { 10.5pt })
  let rows = ()
  if part.check != none { rows.push(("For the check", strong(sentence(part.check)))) }
  if part.verdicts != () { rows.push(("Verdict", sentences(part.verdicts))) }
  if part.cautions != () { rows.push((text(fill: black)[*Caution*], sentences(part.cautions))) }
  if part.next_step != none { rows.push(("Next step", sentence(part.next_step))) }
  let head = table.cell(colspan: 2, fill: tint, inset: (x: 0.8em, top: 0.9em, bottom: 1.1em), {
    block(below: 0.9em, part.region)
    text(size: 1.3em, strong(sentence(part.strength)))
  })
  block(above: 1.5em, below: 1.3em, table(
    columns: (7.6em, 1fr),
    inset: (x, y) => (left: if x == 0 { 0.8em } else { 0pt }, right: 0.7em, y: 0.75em),
    stroke: (x, y) => (top: if y == 0 { 1.2pt } else { hairline }),
    table.header(head),
    ..rows.map(((label, body)) => (text(fill: grey, label), body)).flatten(),
    table.hline(stroke: 1.2pt),
  ))
}

#let show-part(part, large: false) = {
  if part.kind == "heading" {
    heading(level: part.level, supplement: [#part.text], part.text)
  } else if part.kind == "plain" {
    par(sentence(part.text))
  } else if part.kind == "small" {
    text(small, par(sentence(part.text)))
  } else if part.kind == "code" {
    for (run, _) in part.text { text(font: "DejaVu Sans Mono", size: 8.5pt, run) }
  } else if part.kind == "answer" {
    block(width: 100%, fill: tint, inset: 7pt, sticky: true, strong(sentence(part.text)))
  } else if part.kind == "notes" {
    block(text(small, sentences(part.items)))
  } else if part.kind == "warnings" {
    block(width: 100%, stroke: (left: 2pt), inset: (left: 8pt, y: 3pt), {
      block(sticky: true, below: 0.6em, strong("Caution"))
      sentences(part.items)
    })
  } else if part.kind == "table" {
    result-table(part)
  } else if part.kind == "figure" {
    block(breakable: false, {
      image(bytes(part.svg), format: "svg", width: 100%, alt: part.alt)
      v(-0.5em)
      text(small, style: "italic", sentence(part.caption))
    })
  } else if part.kind == "working" {
    working(part)
  } else if part.kind == "card" {
    card(part, large: large)
  }
}

#let title-block = table(
  columns: (19mm, 1fr, 15mm, 42mm),
  inset: (x, y) => (left: if x == 2 { 8pt } else { 0pt }, right: 0pt, y: 5.5pt),
  stroke: (x, y) => (bottom: hairline),
  ..("Project", "Author", "Structure", "Date").map(name => (text(fill: grey, name), data.at(lower(name)))).flatten(),
)

#let signatures = block(breakable: false, above: 16mm, grid(
  columns: (1fr, 1fr),
  column-gutter: 14mm,
  ..("Author", "Checker").map(role => block(width: 100%, stroke: (top: 0.5pt), inset: (top: 4pt), {
    text(small)[*#role*: name, date, signature]
  })),
))

#if data.attachment != none {
  pdf.attach(
    data.attachment_name,
    bytes(data.attachment),
    relationship: "source",
    mime-type: "application/json",
    description: "The Corewise project behind this report",
  )
}

#text(12pt, fill: grey)[Calculation report]
#v(-0.4em)
#text(18pt, strong(title))
#block(below: 2em, title-block)
#let has-one-card = data.front.filter(part => part.kind == "card").len() == 1
#for part in data.front { show-part(part, large: has-one-card) }
#v(1fr)
#signatures

#pagebreak(weak: true)
#for part in data.body { show-part(part) }
