import type { Block } from "../../../ast/nodes.js";
import type { Origin } from "../../../source/origin.js";
import type { Document } from "../document.js";
import { markEscapes, unescaped } from "../inlines/syntax.js";
import { isFlush, isIndented, type Line, type LineReader } from "../lines.js";
import { type Destination, destinationOf } from "../references/names.js";

interface Target {
  /** Absent for an anonymous target. */
  name?: string;
  /** Absent for a target that marks what follows it. */
  destination?: Destination;
  origin: Origin;
}

const MARKER = /^(?:\.\. +_(?=[^ ])|__(?= |$))/;
const NAME_END = /(?<![\s\0]) ?:(?: |$)/;
const QUOTED_NAME_END = /(?<![\s\0])` ?:(?: |$)/;

/** Reads a run of targets up to one that has a destination, which they then all share. */
export function targets(first: Line, lines: LineReader, document: Document): Block[] | undefined {
  if (!MARKER.test(first.text)) return undefined;
  const run: Target[] = [];
  for (let line = lines.peek(); isFlush(line) && MARKER.test(line.text); line = lines.skipBlanks()) {
    const target = parseTarget([...lines.take(1), ...lines.takeWhile(isIndented)], line.origin);
    if (target) run.push(target);
    else document.warn(line.origin, "malformed-target", 'expected ".. _name:" or ".. _name: address"');
    if (target?.destination) break;
  }
  const shared = run.at(-1)?.destination;
  for (const { name, origin } of run) {
    const id = document.names.newId(name, "target");
    document.names.define(name, shared ?? { id }, origin);
    if (!shared) document.labels.mark({ type: "anchor", id, origin });
  }
  return [];
}

function parseTarget(block: Line[], origin: Origin): Target | undefined {
  const written = markEscapes(block.map((line) => line.text).join("\n")).replaceAll("\n", " ");
  const source = written.replace(MARKER, "");
  const target = (name: string | undefined, address: string): Target => ({
    name: name && unescaped(name),
    destination: address.trim() ? destinationOf(address.trim()) : undefined,
    origin,
  });
  if (written.startsWith("__")) return target(undefined, source);
  const quoted = source.startsWith("`");
  const end = (quoted ? QUOTED_NAME_END : NAME_END).exec(source);
  const name = end && source.slice(quoted ? 1 : 0, end.index);
  if (!name) return undefined;
  return target(name === "_" && !quoted ? undefined : name, source.slice(end.index + end[0].length));
}
