import path from "node:path";
import type { Image, Inline, Marker, Styled } from "../../ast/nodes.js";
import { instructionIn } from "../../ast/text.js";
import { isRelativeUrl, splitUrl } from "../../ast/urls.js";
import type { Origin } from "../../source/origin.js";
import type { State } from "./state.js";

/** The elements that authors write because Markdown has no syntax for them. */
const STYLES = new Map<string | undefined, Styled["type"]>([
  ["sub", "subscript"],
  ["sup", "superscript"],
  ["kbd", "keyboard"],
  ["var", "variable"],
  ["ins", "underline"],
  ["u", "underline"],
]);

/** A comment becomes an instruction or is dropped. Other HTML is kept as raw HTML. */
export function html(value: string, origin: Origin, state: State): (Marker | Image)[] {
  const end = value.indexOf("-->");
  if (!value.trimStart().startsWith("<!--") || end < 0) return withOwnImages(value, origin, state);
  const comment = value.slice(value.indexOf("<!--") + "<!--".length, end);
  state.context.settings.record?.comment(comment, origin);
  const instruction = instructionIn(comment, origin);
  const rest = value.slice(end + "-->".length).trim();
  const after: Marker[] = rest ? [{ type: "raw", format: "html", value: rest, origin }] : [];
  return instruction ? [instruction, ...after] : after;
}

/** An `<img>` of a file beside the source becomes a node, so that the file is published. */
function withOwnImages(value: string, origin: Origin, { context }: State): (Marker | Image)[] {
  const nodes: (Marker | Image)[] = [];
  let done = 0;
  const addRaw = (end: number) =>
    end > done && nodes.push({ type: "raw", format: "html", value: value.slice(done, end), origin });
  for (const { 0: tag, index } of value.matchAll(/<img\s[^<>]*>/gi)) {
    const [url = "", alt, width, height] = ["src", "alt", "width", "height"].map((name) => attributeOf(tag, name));
    // MkDocs gives each page its own folder, and paths in raw HTML are relative to that folder.
    const folders = [path.dirname(origin.file), origin.file.replace(/\.\w+$/, "")];
    const file = isRelativeUrl(url) && context.files.find(splitUrl(url).file, folders);
    if (!file) continue;
    addRaw(index);
    nodes.push({ type: "image", url, file, alt, width, height, origin });
    done = index + tag.length;
  }
  addRaw(value.length);
  return nodes;
}

function attributeOf(tag: string, name: string): string | undefined {
  const [, double, single, bare] = new RegExp(`\\s${name}=(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, "i").exec(tag) ?? [];
  return double ?? single ?? bare;
}

/** Turns the tags that have a meaning in every output format into nodes: line breaks, anchors, and `STYLES`. */
export function withKnownTags(nodes: Inline[]): Inline[] {
  const result: Inline[] = [];
  const opened = new Map<string, number>();
  for (const node of nodes) {
    const [, slash, name = ""] = (node.type === "raw" && /^<(\/?)([a-z]+)(?: *\/?| [^<>]*)>$/.exec(node.value)) || [];
    const start = opened.get(name);
    const element = slash && start !== undefined ? elementFrom(name, result.slice(start)) : undefined;
    if (element) {
      result.splice(start as number, result.length, element);
      for (const [other, index] of opened) if (index >= (start as number)) opened.delete(other);
    } else if (name === "br") {
      result.push({ type: "break", origin: node.origin });
    } else {
      if (slash) opened.delete(name);
      else if (name === "a" || STYLES.has(name)) opened.set(name, result.length);
      result.push(node);
    }
  }
  return result;
}

function elementFrom(name: string, [tag, ...children]: Inline[]): Inline | undefined {
  if (tag?.type !== "raw") return undefined;
  const { value, origin } = tag;
  const type = STYLES.get(name);
  if (type) return value === `<${name}>` ? { type, children, origin } : undefined;
  const id = /^<a (?:id|name)=["']?([^"'\s>]+)["']?>$/.exec(value)?.[1];
  if (id === undefined) return undefined;
  return children.length === 0 ? { type: "anchor", id, origin } : { type: "span", id, children, origin };
}
