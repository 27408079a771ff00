// Block elements.
#import "style.typ": *
#import "inlines.typ": callout-mark, maybe-link

#let rule = block(width: 100%, spacing: 1.4em, align(center, line(length: 30%, stroke: hairline)))

#let lead-in = block.with(sticky: true, width: 100%)

#let caption(label: none, title) = block(sticky: true, above: 1.3em, below: 0.7em, {
  set text(weight: "semibold")
  if label != none { text(fill: accent, label + if title == [] { "" } else { ". " }) }
  title
})

#let panel(kind: "note", title: none, body) = {
  let colour = panel-colours.at(kind)
  block(width: 100%, inset: padding, fill: colour.lighten(95%), stroke: (left: 1.5pt + colour), {
    if title != none { block(sticky: true, below: 0.65em, text(weight: "semibold", fill: colour, title)) }
    body
  })
}

#let listing(size: 1em, output: false, breakable: true, sticky: false, code) = block(
  breakable: breakable,
  sticky: sticky,
  width: 100%,
  inset: padding,
  fill: if not output { shade },
  stroke: if output { hairline },
  radius: 2pt,
  text(font: mono-fonts, size: size, weight: "regular", top-edge: 0.76em, code),
)

// The inside of a listing with line numbers or emphasised lines. Each line is (number, emphasised, code).
#let marked-lines(..lines) = grid(
  columns: (auto, 1fr),
  inset: (y: 0.29em),
  fill: (_, row) => if lines.pos().at(row).at(1) { marked },
  ..lines.pos().map(((number, _, code)) => (
    if number == none { [] } else { pdf.artifact(align(right, text(fill: muted, str(number)) + h(1.2em))) },
    box(height: 0.76em) + code,
  )).flatten(),
)

#let hanging(mark, body) = grid(columns: (indent, 1fr), mark, body)

#let callout(label, to: none, body) = block(spacing: 0.75em, hanging(callout-mark(label, to: to), body))

#let notes = text.with(size: note-size)

#let note(label, body) = block(spacing: 0.8em, grid(columns: (auto, 1fr), column-gutter: 4pt, label, body))

#let term(body) = block(sticky: true, below: 0.6em, text(weight: "semibold", body))

#let description(body) = block(width: 100%, above: 0.6em, inset: (left: indent), body)

#let field-name = text.with(weight: "semibold")

#let fields(name-width: auto, ..cells) = grid(columns: (name-width, 1fr), row-gutter: 0.75em, ..cells)

#let column-head = text.with(weight: "semibold")

#let data-table(size: 1em, head-rows: 0, ..cells) = text(size: size, table(
  inset: (x: metrics.cellPadding * 1pt, y: 0.5em),
  stroke: hairline,
  fill: (_, row) => if row < head-rows { accent.lighten(92%) },
  ..cells,
))

#let diagram(width, height, label-size, alt: none, ..parts) = figure(
  alt: alt,
  box(width: width, height: height, text(size: label-size, parts.pos().join())),
)

#let diagram-box(x, y, width, height, label, to: none) = place(top + left, dx: x, dy: y, maybe-link(to, box(
  width: width,
  height: height,
  radius: 2pt,
  fill: accent.lighten(94%),
  stroke: 0.5pt + accent,
  align(center + horizon, label),
)))

#let diagram-arrow(..points) = {
  let (first, ..rest) = points.pos()
  let ((from-x, from-y), (x, y)) = points.pos().slice(-2)
  let back = calc.atan2((from-x - x).pt(), (from-y - y).pt())
  let barb(turn) = (x + 5pt * calc.cos(back + turn), y + 5pt * calc.sin(back + turn))
  place(top + left, curve(stroke: 0.6pt + muted, curve.move(first), ..rest.map(curve.line)))
  place(top + left, polygon(fill: muted, (x, y), barb(22deg), barb(-22deg)))
}
