import path from "node:path";
import { isInside } from "../source/paths.js";

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export type Colour = keyof typeof CODES;

/** Colours some text, if it's going to a terminal and `NO_COLOR` isn't set. */
export function paint(colour: Colour, text: string, stream: NodeJS.WriteStream = process.stderr): string {
  const wanted = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return wanted ? `\x1b[${CODES[colour]}m${text}\x1b[0m` : text;
}

/** A path from the working folder if it's under it, or else in full. */
export function shownPath(file: string): string {
  return isInside(process.cwd(), file) ? path.relative(process.cwd(), file) || "." : file;
}

/** An author's text may not move the cursor or recolour the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, "\ufffd");
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Shows what's going on, on a terminal, until the work ends. */
export async function whileShowing<Result>(activity: string, work: () => Promise<Result>): Promise<Result> {
  if (!process.stderr.isTTY) return work();
  process.stderr.write(paint("dim", `${activity}…`));
  try {
    return await work();
  } finally {
    process.stderr.write("\r\x1b[K");
  }
}
