import type { MemberResult } from "../project/build.js";
import type { Severity } from "../source/diagnostics.js";
import { counted, paint, printable } from "./terminal.js";

/** A table of pages, warnings and errors by project. Projects with errors come last, so they stay on the screen. */
export function membersTable(members: MemberResult[]): string {
  const count = ({ diagnostics }: MemberResult, severity: Severity): number =>
    diagnostics.filter((each) => each.severity === severity).length;
  const rows = members
    .map((member) => ({
      name: printable(member.key),
      figures: [member.pages, count(member, "warning"), count(member, "error")],
      hasErrors: count(member, "error") > 0,
    }))
    .sort((a, b) => Number(a.hasErrors) - Number(b.hasErrors));
  const failed = rows.filter(({ hasErrors }) => hasErrors).length;
  const total = counted(rows.length, "project") + (failed > 0 ? `, ${failed} with errors` : "");
  const sums = [0, 1, 2].map((column) => rows.reduce((sum, { figures }) => sum + (figures[column] ?? 0), 0));
  const width = Math.max(total.length, ...rows.map(({ name }) => name.length));
  const line = (name: string, cells: (string | number)[]): string =>
    name.padEnd(width) + cells.map((cell) => String(cell).padStart(10)).join("");
  return [
    line("project", ["pages", "warnings", "errors"]),
    ...rows.map(({ name, figures, hasErrors }) =>
      hasErrors ? paint("red", line(name, figures), process.stdout) : line(name, figures),
    ),
    line(total, sums),
    "",
  ].join("\n");
}
