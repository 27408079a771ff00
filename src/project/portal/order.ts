import { readdirSync } from "node:fs";
import path from "node:path";
import type { Member } from "./plan.js";

/** Sorts by the number of docs and headers, since a long job that started last would leave the other cores idle. */
export function largestFirst(members: Member[]): Member[] {
  if (members.length < 2) return members;
  return members
    .map((member) => ({ member, size: countUnder(member.input) + countUnder(path.join(member.input, "../include")) }))
    .sort((a, b) => b.size - a.size)
    .map(({ member }) => member);
}

function countUnder(folder: string, depth = 4): number {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !name.startsWith("."));
    const inner = depth > 1 ? entries.filter((entry) => entry.isDirectory()) : [];
    return inner.reduce((sum, { name }) => sum + countUnder(path.join(folder, name), depth - 1), entries.length);
  } catch {
    return 0;
  }
}
