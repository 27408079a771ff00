const BRANCHES = ["title", "children", "attribution"];

/** A JSON tree with one node on each line. With `origins`, each line ends in the node's place. */
export function outline(node, origins = false, indent = "") {
  const { type, origin, ...fields } = node;
  const plain = Object.entries(fields).filter(([key, value]) => !BRANCHES.includes(key) && value !== undefined);
  const words = plain.map(([key, value]) => `${type === "text" && key === "value" ? "" : `${key}=`}${compact(value)}`);
  const place = origins ? [`@${origin.file}:${origin.line}:${origin.column}`] : [];
  const lines = [indent + [...(type === "text" ? [] : [type]), ...words, ...place].join(" ")];
  for (const key of BRANCHES) {
    const nodes = fields[key] ?? [];
    if (key !== "children" && nodes.length > 0) lines.push(`${indent}  ${key}:`);
    for (const child of nodes) lines.push(outline(child, origins, indent + (key === "children" ? "  " : "    ")));
  }
  return lines.join("\n");
}

function compact(value) {
  return JSON.stringify(value, (key, inner) => (key === "origin" ? undefined : inner));
}
