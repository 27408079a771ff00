// Inline elements.
#import "style.typ": *

#let maybe-link(target, body) = if target == none { body } else { link(target, body) }

#let mono = text.with(font: mono-fonts, size: metrics.codeScale * 1em)

#let quoted(body) = [“#body”]

#let key = highlight.with(fill: shade, stroke: hairline, radius: 1.5pt, extent: 1pt)

// One for each kind of highlighted token. All are dark enough to print in grey.
#let code-keyword = text.with(fill: rgb("#74238d"))
#let code-type = text.with(fill: rgb("#0b5f6b"))
#let code-string = text.with(fill: rgb("#1c642d"))
#let code-number = text.with(fill: rgb("#923f08"))
#let code-comment = text.with(fill: rgb("#565e67"))
#let code-directive = text.with(fill: rgb("#8a3449"))
#let code-name = text.with(fill: rgb("#1b4a9c"))
#let code-variable = text.with(fill: rgb("#7a4a00"))
#let code-prompt = code-comment

// Marks the continuation of a wrapped line of code.
#let continued = pdf.artifact(text(fill: luma(150), "↪ "))

#let footnote-at-foot(label, body) = footnote(numbering: (..) => label, body)

#let note-mark(label, to: none) = maybe-link(to, super(label))

#let callout-mark(label, to: none) = maybe-link(to, box(
  fill: accent,
  radius: 4pt,
  inset: (x: 2.2pt),
  outset: (y: 1.8pt),
  baseline: -0.5pt,
  text(font: mono-fonts, size: 6pt, weight: "bold", style: "normal", fill: white, top-edge: "cap-height", label),
))

// An inline image is centred vertically, because most inline images are formulas.
#let picture(side: none, image) = if side == none { box(baseline: 50% - 0.25em, image) } else {
  box(width: 100%, align(side, image))
}

#let missing-image(words) = highlight(fill: shade, stroke: hairline, extent: 1pt, text(fill: muted)[\[#words\]])

// For formulas.

#let stacked(top, bottom) = math.vec(delim: none, top, bottom)

#let framed(body) = box(stroke: 0.5pt, inset: 3pt, baseline: 3pt, math.equation(body))

#let align-point = $&$.body

#let math-array = math.mat.with(delim: none, column-gap: 0.9em, row-gap: 0.3em)

#let equations = math.mat.with(delim: none, column-gap: 1.5em, row-gap: 0.6em)

#let equation-number = counter("equations").step() + context counter("equations").display("(1)")
