/** Lays out a refinement diagram in rows, with each concept below those that it refines. */
import type { Diagram } from "../../ast/concepts.js";
import type { Origin } from "../../source/origin.js";
import { type DocumentedConcept, reachable } from "./graph.js";

const BOX_HEIGHT = 30;
const ROW_PITCH = 80;
const GAP = 16;
const MARGIN = 4;
const PADDING = 10;
/** A generous average for a 14-pixel font, since no font metrics are available. */
const CHARACTER_WIDTH = 7.6;
const SWEEPS = 8;
/** A larger diagram is unreadable, so none is drawn. */
const MAX_BOXES = 60;

/** A box or, without `concept`, a dummy node where an arrow crosses a row. */
interface Slot {
  concept?: DocumentedConcept;
  row: number;
  width: number;
  /** The position of the centre. */
  x: number;
  above: Slot[];
  below: Slot[];
}

/** Omits concepts that have no arrows. Returns no diagram if no concept is left, or too many are. */
export function refinementDiagram(candidates: DocumentedConcept[], origin: Origin): Diagram[] {
  const offered = new Set(candidates);
  const refined = new Set(candidates.flatMap(({ refines }) => refines));
  const concepts = candidates.filter(
    (concept) => refined.has(concept) || concept.refines.some((base) => offered.has(base)),
  );
  if (concepts.length === 0 || concepts.length > MAX_BOXES) return [];
  const bases = new Map(concepts.map((concept) => [concept, nearestBases(concept, concepts)]));
  const boxes = boxesFor(bases);
  const routes = [...boxes].flatMap(([concept, box]) =>
    (bases.get(concept) ?? []).map((base) => route(box, boxes.get(base) as Slot)),
  );
  const slots = [...new Set([...boxes.values(), ...routes.flat()])];
  const rows = Array.from({ length: Math.max(...slots.map(({ row }) => row)) + 1 }, (_, row) =>
    slots.filter((slot) => slot.row === row),
  );
  arrange(rows);
  const left = Math.min(...slots.map(({ x, width }) => x - width / 2));
  for (const slot of slots) slot.x = Math.round(slot.x - left + MARGIN);
  const facts = concepts.flatMap(
    (concept) => bases.get(concept)?.map((base) => `${concept.name} refines ${base.name}.`) ?? [],
  );
  return [
    {
      type: "diagram",
      description: facts.join(" "),
      width: Math.max(...slots.map(({ x, width }) => x + width / 2)) + MARGIN,
      height: topOf(rows.length - 1) + BOX_HEIGHT + MARGIN,
      boxes: [...boxes].map(([{ name, id }, { x, row, width }]) => ({
        label: name,
        target: id,
        x: x - width / 2,
        y: topOf(row),
        width,
        height: BOX_HEIGHT,
      })),
      arrows: routes.map((stops) => ({ points: pointsOf(stops) })),
      origin,
    },
  ];
}

/** The bases that get an arrow: a transitive reduction, since implied arrows only add clutter. */
function nearestBases(concept: DocumentedConcept, shown: DocumentedConcept[]): DocumentedConcept[] {
  const direct = concept.refines.filter((base) => shown.includes(base));
  const implied = new Set(direct.flatMap((base) => reachable(base, "refines")));
  return direct.filter((base) => !implied.has(base));
}

/** Assigns rows: each box goes below all its bases, then moves down to just above its nearest refinement. */
function boxesFor(bases: Map<DocumentedConcept, DocumentedConcept[]>): Map<DocumentedConcept, Slot> {
  const boxes = new Map<DocumentedConcept, Slot>();
  const place = (concept: DocumentedConcept): Slot => {
    const box = boxes.get(concept) ?? {
      concept,
      row: Math.max(0, ...(bases.get(concept) ?? []).map((base) => place(base).row + 1)),
      width: 2 * Math.ceil((concept.name.length * CHARACTER_WIDTH) / 2 + PADDING),
      x: 0,
      above: [],
      below: [],
    };
    boxes.set(concept, box);
    return box;
  };
  for (const concept of bases.keys()) place(concept);
  for (const [concept, box] of [...boxes].reverse()) {
    const refinements = [...boxes].filter(([other]) => bases.get(other)?.includes(concept));
    if (refinements.length > 0) box.row = Math.min(...refinements.map(([, { row }]) => row)) - 1;
  }
  return boxes;
}

/** The slots that an arrow passes on its way up, its two boxes included. */
function route(from: Slot, to: Slot): Slot[] {
  const stops = [from];
  for (let lower = from; lower !== to; ) {
    const upper: Slot = lower.row - 1 === to.row ? to : { row: lower.row - 1, width: 0, x: 0, above: [], below: [] };
    lower.above.push(upper);
    upper.below.push(lower);
    stops.push(upper);
    lower = upper;
  }
  return stops;
}

/** Sweeps up and down, moving each slot to the mean position of its neighbours in the previous row. */
function arrange(rows: Slot[][]): void {
  for (const row of rows) pack(row);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const [side, order] = sweep % 2 === 0 ? (["below", rows.toReversed()] as const) : (["above", rows] as const);
    for (const row of order) {
      for (const slot of row) if (slot[side].length > 0) slot.x = mean(slot[side].map(({ x }) => x));
      pack(row.sort((one, other) => one.x - other.x));
    }
  }
}

/** Removes overlaps in a row. Slots that collide form a group, which is centred on their old positions. */
function pack(row: Slot[]): void {
  const groups: { slots: Slot[]; left: number; width: number }[] = [];
  for (const slot of row) {
    let group = { slots: [slot], left: slot.x - slot.width / 2, width: slot.width };
    for (let last = groups.at(-1); last && last.left + last.width + GAP > group.left; last = groups.at(-1)) {
      const slots = [...last.slots, ...group.slots];
      const joinedLeft = (group.left - last.width - GAP) * group.slots.length + last.left * last.slots.length;
      group = { slots, left: joinedLeft / slots.length, width: last.width + GAP + group.width };
      groups.pop();
    }
    groups.push(group);
  }
  for (let { slots, left } of groups) {
    for (const slot of slots) {
      slot.x = left + slot.width / 2;
      left += slot.width + GAP;
    }
  }
}

function pointsOf(stops: Slot[]): [number, number][] {
  return stops.slice(1).flatMap((upper, index): [number, number][] => {
    const lower = stops[index] as Slot;
    return [
      [portOf(lower, lower.above, upper), topOf(lower.row)],
      [portOf(upper, upper.below, lower), topOf(upper.row) + BOX_HEIGHT],
    ];
  });
}

/** Where the arrow to one neighbour meets a slot's edge. Several are spread out, so that their heads stay apart. */
function portOf(slot: Slot, neighbours: Slot[], neighbour: Slot): number {
  const rank = neighbours.filter(({ x }) => x < neighbour.x).length;
  return Math.round(slot.x + slot.width * ((rank + 1) / (neighbours.length + 1) - 0.5));
}

function topOf(row: number): number {
  return MARGIN + row * ROW_PITCH;
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
