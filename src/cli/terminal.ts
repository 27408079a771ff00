import path from "node:path";
import { styleText } from "node:util";
import { isInside } from "../util/paths.js";

export type Colour = "bold" | "dim" | "red" | "green" | "yellow" | "cyan";

/** Colours some text, if it's going to a terminal and `NO_COLOR` isn't set. */
export function paint(colour: Colour, text: string, stream: NodeJS.WriteStream = process.stderr): string {
  return styleText(colour, text, { stream });
}

/** Returns a relative path for a file inside the current folder, and the path unchanged for any other file. */
export function shownPath(file: string): string {
  return isInside(process.cwd(), file) ? path.relative(process.cwd(), file) || "." : file;
}

/** Replaces control characters, so that an author's text cannot move the cursor or change the terminal's colours. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, "\ufffd");
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** On a terminal, shows `activity` as a status line until `work` ends. */
export async function withStatusLine<Result>(activity: string, work: () => Promise<Result>): Promise<Result> {
  if (!process.stderr.isTTY) return work();
  process.stderr.write(paint("dim", `${activity}…`));
  try {
    return await work();
  } finally {
    process.stderr.write("\r\x1b[K");
  }
}
