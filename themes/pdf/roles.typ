// Styles for the roles that authors and passes give to nodes. Other roles have no style.
#import "style.typ": *

#let shared(look, ..roles) = roles.pos().map(role => (role, look)).to-dict()

#let text-looks = (
  ..shared(text.with(fill: rgb("#a8261c")), "red"),
  ..shared(text.with(fill: rgb("#25693a")), "green", "lime"),
  ..shared(text.with(fill: rgb("#1b4a9c")), "blue", "navy"),
  ..shared(text.with(fill: rgb("#8a6500")), "gold", "yellow"),
  ..shared(text.with(fill: rgb("#6a3d9a")), "purple", "indigo", "magenta"),
  ..shared(text.with(fill: rgb("#0b5f6b")), "cyan", "teal"),
  ..shared(text.with(fill: muted), "gray", "grey", "silver"),
  ..shared(text.with(size: 0.8em, fill: muted), "header", "footer"),
  serif_italic: text.with(style: "italic"),
  small: text.with(size: 0.875em),
  guilabel: text.with(weight: "semibold"),
  mark: highlight,
  underline: underline,
  line-through: strike,
)

#let block-looks = (
  ..text-looks,
  ..shared(align.with(center), "aligncenter", "centered", "text-center"),
  ..shared(align.with(right), "alignright", "text-right"),
  api-member: block.with(width: 100%, spacing: 1.5em),
)

#let in-roles(roles, is-block: false, body) = {
  let looks = if is-block { block-looks } else { text-looks }
  roles.filter(role => role in looks).fold(body, (body, role) => looks.at(role)(body))
}
