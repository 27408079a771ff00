// Lengths, fonts and colours. The lengths come from bdoc, which also uses them to compute what fits on a line.
#let metrics = json("metrics.json")
#let text-size = metrics.textSize * 1pt
#let note-size = metrics.noteSize * 1pt
#let indent = metrics.indent * 1pt
#let padding = metrics.padding * 1pt

// All are embedded in the compiler. The system's fonts serve only for characters that these lack.
#let serif-fonts = ("Libertinus Serif", "New Computer Modern Math", "New Computer Modern", "DejaVu Sans Mono")
#let mono-fonts = ("DejaVu Sans Mono", ..serif-fonts.slice(0, -1))

#let accent = rgb("#1b4a80")
#let muted = luma(95)
#let hairline = 0.4pt + luma(190)
#let shade = luma(246)
#let marked = rgb("#fff0b3")

#let panel-colours = (
  note: accent,
  tip: rgb("#25693a"),
  important: rgb("#6a3d9a"),
  caution: rgb("#955a00"),
  warning: rgb("#a8261c"),
  sidebar: muted,
)

#let with-fonts(body) = {
  set text(font: serif-fonts, size: text-size)
  body
}
