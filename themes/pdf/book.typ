// The pages of the book: title page, contents, running heads, headings and index.
#import "style.typ": *
#import "blocks.typ": note, notes

// Tells bdoc the natural size of an image or a formula.
#let report-size(body) = with-fonts(context {
  let (width, height) = measure(body)
  [#metadata((width: width.pt(), height: height.pt()))<size>]
})

#let numbered(heading) = if heading.numbering == none { heading.body } else [#(heading.numbering)() #heading.body]

// The chapter on the left, and on the right the section that the page starts in or with.
#let running-head(title) = context {
  let current = here().page()
  let headings = heading.where(outlined: true)
  let next = query(headings.after(here())).at(0, default: none)
  let near-top = (metrics.marginY + 60) * 1pt
  let opens-page = next != none and next.location().page() == current and next.location().position().y < near-top
  if opens-page and next.level == 1 { return }
  let section = if opens-page { next } else { query(headings.before(here())).at(-1, default: none) }
  let chapter = query(heading.where(level: 1, outlined: true).before(here())).at(-1, default: none)
  set text(size: note-size, fill: muted)
  block(stroke: (bottom: hairline), inset: (bottom: 5pt), grid(
    columns: (auto, 1fr),
    column-gutter: indent,
    align: (left + bottom, right + bottom),
    if chapter == none { title } else { numbered(chapter) },
    if section != none and section.level > 1 { numbered(section) },
  ))
}

#let book(title: "", authors: (), lang: "en", region: none, width: auto, height: auto, body) = {
  set document(title: title, author: authors)
  set text(lang: lang, region: region)
  set page(
    width: width,
    height: height,
    margin: (x: metrics.marginX * 1pt, y: metrics.marginY * 1pt),
    numbering: "1",
    header: running-head(title),
    footer: context text(size: note-size, fill: muted)[#title #h(1fr) #here().page()],
  )
  show: with-fonts
  // Ligatures would hide names from a search.
  set text(ligatures: false)
  set par(leading: 0.58em, spacing: 1.1em)
  set list(marker: ([•], [–]).map(box.with(width: indent - 10pt)), indent: 6pt, body-indent: 4pt, spacing: 1.35em)
  set enum(indent: 3pt, body-indent: 5pt, spacing: 1.35em)
  set footnote.entry(separator: line(length: 25%, stroke: hairline), gap: 0.6em)
  show footnote.entry: it => notes(note((it.note.numbering)(), it.note.body))
  show quote.where(block: true): set pad(x: indent)
  show quote.where(block: true): set block(spacing: 1.1em)
  show link: set text(fill: accent)
  body
}

#let title-page(title, credits) = page(header: none, footer: none, {
  v(110pt)
  block(width: 100%, stroke: (bottom: 1.5pt + accent), inset: (bottom: 18pt), {
    set par(leading: 0.4em)
    std.title(text(size: metrics.titleSize * 1pt, weight: "semibold", title))
  })
  credits
})

// On the cover the small print goes to the foot of the page.
#let credits(subtitle: none, authors: (), edition: none, copyrights: (), cover: false, body) = {
  if subtitle != none { block(text(size: if cover { 16pt } else { 12pt }, style: "italic", subtitle)) }
  if cover { v(16pt) }
  let author((name, details)) = {
    text(size: if cover { 13pt } else { 1em }, name)
    if details != "" { text(fill: muted)[ #h(0.4em)#details] }
  }
  if authors.len() > 0 { par(authors.map(author).join(if authors.len() > 8 { ", " } else { linebreak() })) }
  if edition != none { par(text(fill: muted, edition)) }
  if cover { v(1fr) }
  set text(size: note-size)
  if copyrights.len() > 0 { par(copyrights.map(holders => [Copyright © #holders]).join(linebreak())) }
  body
}

// A dotted line is much less work than repeated full stops.
#let leader = pdf.artifact(line(length: 100%, stroke: (paint: muted, thickness: 0.6pt, dash: (0.6pt, 3pt))))

#let contents-pages = page(header: none, {
  block(below: 18pt, text(size: 20pt, weight: "semibold")[Contents])
  show link: set text(fill: black)
  show outline.entry: it => block(
    above: if it.level == 1 { 1.1em } else { 0.55em },
    inset: (left: (it.level - 1) * 14pt),
    link(it.element.location(), text(weight: if it.level == 1 { "semibold" } else { "regular" }, {
      numbered(it.element)
      [ ]
      box(width: 1fr, if it.level > 1 { leader })
      [ ]
      str(it.element.location().page())
    })),
  )
  outline(title: none)
})

#let heading-block(size, body, rule: none) = block(
  sticky: true,
  width: 100%,
  above: size * if rule == none { 1.5 } else { 1.9 },
  below: size * 0.55 + 2pt,
  stroke: (bottom: rule),
  inset: (bottom: if rule == none { 0pt } else { size * 0.4 }),
  text(size: size, weight: "semibold", body),
)

// `body` is used in the contents and the bookmarks. `shown`, if given, is the same title with its links and footnotes.
#let section(level: 1, size: 1em, label: none, shown: none, outlined: true, ruled: false, body) = {
  let label = if label != none { label + "." }
  let rule = if level == 1 { 0.8pt + accent } else if ruled { hairline }
  show heading: heading-block(size, rule: rule, [#label #if shown == none { body } else { shown }])
  heading(level: level, outlined: outlined, bookmarked: true, numbering: if label != none { (..) => label }, body)
}

#let subheading(level: 2, size: 1em, body) = {
  show heading: heading-block(size, body)
  heading(level: level, outlined: false, bookmarked: false, body)
}

#let index(body) = columns(2, gutter: metrics.columnGap * 1pt, text(size: note-size, body))

#let index-entry(shift: 0pt, body) = block(spacing: 0.58em, inset: (left: shift), par(hanging-indent: indent, body))

// Each page once, in order.
#let page-numbers(..targets) = context {
  let places = targets.pos().map(locate).sorted(key: place => place.page()).dedup(key: place => place.page())
  places.map(place => link(place, str(place.page()))).join(", ")
}
