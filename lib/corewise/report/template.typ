// The calculation report. All content arrives as JSON from document.py.
#let data = json(bytes(sys.inputs.content))
#let title = "Characteristic in-situ concrete strength"
#let grey = luma(80)
#let hair = 0.4pt + luma(190)

#set document(title: title, author: data.author, date: none)
#set text(font: "Libertinus Serif", size: 10.5pt, lang: "en", region: "GB", ligatures: false)
#set par(spacing: 0.9em)
#set sub(typographic: false, size: 0.75em)
#set list(indent: 0pt, spacing: 0.65em)
#set heading(numbering: "1.1")
#show heading: set block(above: 1.5em, below: 0.8em)
#show heading.where(level: 1): it => pagebreak(weak: true) + it
// A number stays on the line of its unit.
#show regex("[0-9.]+ (MPa|mm|%)"): box
// A very long word, such as a file name, may break anywhere.
#show regex("\S{34,}"): it => it.text.clusters().map(box).join()

#let short(name) = {
  let letters = name.clusters()
  if letters.len() > 45 { letters.slice(0, 44).join() + "…" } else { name }
}

#set page(
  paper: "a4",
  margin: (left: 24mm, right: 18mm, top: 24mm, bottom: 21mm),
  header: context {
    set text(size: 9pt, fill: grey)
    let chapters = query(heading.where(level: 1)).filter(h => h.location().page() <= here().page())
    let chapter = if chapters.len() > 0 { short(chapters.last().supplement.text) }
    grid(
      columns: (1fr, auto, 1fr),
      align: (left + bottom, center + bottom, right + bottom),
      column-gutter: 1em,
      short(data.project),
      if data.example != "" {
        box(stroke: 0.8pt, inset: 3pt, text(fill: black, weight: "bold", data.example))
      },
      chapter,
    )
  },
  footer: context {
    set text(size: 9pt, fill: grey)
    let total = if data.body.len() > 0 [ of #counter(page).final().first()]
    [Corewise #data.version #h(1fr) Sheet #counter(page).display()#total]
  },
)

#let rich(runs) = for (run, index) in runs { run + if index != "" { sub(index) } }

#let result-table(b) = {
  set text(size: 9.2pt)
  set par(leading: 0.45em)
  // Without a column that wraps, narrow spacers spread the table over the page.
  let gap = if true in b.wraps { 0pt } else { 1fr }
  // A heading's unit goes below it, which keeps columns of numbers narrow.
  let head(runs) = {
    show regex(" \\([^()]+\\)$"): it => linebreak() + it.text.trim()
    strong(rich(runs))
  }
  let spaced(cells) = cells.intersperse([])
  block(breakable: b.rows.len() > 12, table(
    columns: b.wraps.map(wraps => if wraps { 1fr } else { auto }).intersperse(gap),
    align: (x, y) => {
      (if b.numeric.at(calc.quo(x, 2)) { right } else { left }) + (if y == 0 { bottom } else { top })
    },
    inset: (x, y) => if calc.odd(x) { 0pt } else { (x: 4pt, y: 3.2pt) },
    stroke: (x, y) => if y == 0 { (top: 0.7pt, bottom: 0.5pt) } else { (bottom: hair) },
    fill: (x, y) => if y - 1 in b.bold { luma(236) },
    table.header(..spaced(b.head.map(head))),
    ..b.rows.enumerate().map(((i, row)) => spaced(row.map(cell => {
      table.cell(breakable: false, if i in b.bold { strong(rich(cell)) } else { rich(cell) })
    }))).flatten(),
  ))
}

#let working(b) = {
  if b.title != none { block(sticky: true, above: 1.2em, below: 0.6em, strong(rich(b.title))) }
  set par(leading: 0.5em)
  // Each side of an equation stays in one piece, and shrinks if it is wider than the column.
  let equation(sides) = layout(size => {
    set text(top-edge: "bounds", bottom-edge: "bounds", size: 10pt)
    let parts = sides.enumerate().map(((i, side)) => {
      let part = box(math.equation(math.display({
        if i > 0 { sym.eq }
        eval(side, mode: "math")
      })))
      let ratio = size.width / measure(part).width
      if ratio < 1 { box(scale(ratio * 99%, reflow: true, part)) } else { part }
    })
    parts.join(" ")
  })
  block(breakable: b.steps.len() > 10, table(
    columns: (31%, 69%),
    align: horizon,
    inset: (x: 4pt, y: 3.8pt),
    stroke: (x, y) => if y == 0 { (top: 0.7pt, bottom: 0.5pt) } else { (bottom: hair) },
    table.header(..("Step", "Formula, numbers, result").map(h => text(9.2pt, strong(h)))),
    ..b.steps.map(step => (
      text(9.2pt, rich(step.label) + if step.source != "" { text(fill: grey, " (" + step.source + ")") }),
      equation(step.sides),
    ).map(table.cell.with(breakable: false))).flatten(),
  ))
}

#let show-block(b) = {
  if b.kind == "heading" {
    heading(level: b.level, supplement: [#b.text], b.text)
  } else if b.kind == "plain" {
    par(rich(b.text))
  } else if b.kind == "small" {
    par(text(9.2pt, rich(b.text)))
  } else if b.kind == "code" {
    for (run, _) in b.text { text(font: "DejaVu Sans Mono", size: 9pt, run) }
  } else if b.kind == "answer" {
    block(width: 100%, fill: luma(236), inset: 7pt, sticky: true, strong(rich(b.text)))
  } else if b.kind == "notes" {
    text(9.2pt, if b.items.len() == 1 { par(rich(b.items.first())) } else { list(..b.items.map(rich)) })
  } else if b.kind == "warnings" {
    block(width: 100%, stroke: (left: 2pt), inset: (left: 8pt, y: 3pt), {
      block(sticky: true, below: 0.6em, strong("Caution"))
      list(..b.items.map(rich))
    })
  } else if b.kind == "table" {
    result-table(b)
  } else if b.kind == "figure" {
    block(breakable: false, {
      image(bytes(b.svg), format: "svg", width: 100%, alt: b.alt)
      v(-0.5em)
      text(9.2pt, style: "italic", rich(b.caption))
    })
  } else if b.kind == "working" {
    working(b)
  }
}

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
#text(20pt, strong(title))
#v(0.4em)
#table(
  columns: (22mm, 1fr),
  inset: (x: 0pt, y: 5pt),
  stroke: (x, y) => (bottom: hair),
  ..("Project", "Structure", "Author", "Date").map(name => (text(fill: grey, name), data.at(lower(name)))).flatten(),
)
#v(0.8em)
#text(13pt, strong("Results"))
#for b in data.front { show-block(b) }
#v(1fr)
#block(breakable: false, above: 18mm, grid(
  columns: (1fr, 1fr),
  column-gutter: 14mm,
  ..("Author", "Checker").map(role => block(width: 100%, stroke: (top: 0.5pt), inset: (top: 4pt), {
    text(9.2pt)[*#role*: name, date, signature]
  })),
))

#for b in data.body { show-block(b) }
