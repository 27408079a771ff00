// The looks of the roles that authors and passes give to nodes. Any other role has none.
#import "style.typ": *

#let colours = (
  "#a8261c": ("red",),
  "#25693a": ("green", "lime"),
  "#1b4a9c": ("blue", "navy"),
  "#8a6500": ("gold", "yellow"),
  "#6a3d9a": ("purple", "indigo", "magenta"),
  "#0b5f6b": ("cyan", "teal"),
  "#666666": ("gray", "grey", "silver"),
)

#let looks = {
  for (colour, roles) in colours {
    for role in roles { ((role): text.with(fill: rgb(colour))) }
  }
  for role in ("aligncenter", "centered", "text-center") { ((role): align.with(center)) }
  for role in ("alignright", "text-right") { ((role): align.with(right)) }
  for role in ("header", "footer") { ((role): text.with(size: 0.8em, fill: muted)) }
  (
    serif_italic: text.with(style: "italic"),
    small: text.with(size: 0.875em),
    guilabel: text.with(weight: "semibold"),
    mark: highlight,
    underline: underline,
    line-through: strike,
    api-member: block.with(width: 100%, above: 1.5em, below: 1.5em),
  )
}

#let in-roles(roles, body) = roles.filter(role => role in looks).fold(body, (body, role) => looks.at(role)(body))
