/** Sends diagnostics to the editor, and keeps them for their quick fixes. */
import { applyPatch } from "diff";
import {
  type CodeAction,
  CodeActionKind,
  DiagnosticSeverity,
  type PublishDiagnosticsParams,
  type Diagnostic as Published,
  type Range,
  type TextEdit,
} from "vscode-languageserver";
import { narrowed } from "../samples/fix/locate.js";
import type { Diagnostic } from "../source/diagnostics.js";
import type { SourceFile } from "../source/file.js";
import type { Origin } from "../source/origin.js";
import { suggestionIn } from "../util/suggest.js";
import { rangeOfName, rangeOfToken, span } from "./ranges.js";
import type { Texts } from "./texts.js";

export interface Finding extends Diagnostic {
  /** For a sample's fault: the text of its line. The fault is shown for as long as the file contains that line. */
  lineText?: string;
  /** A proved repair, as a patch for each file, which still applies when lines have moved. */
  repair?: { title: string; patches: [file: string, patch: string][] };
}

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};
const MOST_IN_A_FILE = 1000;
const FARTHEST_MOVE = 200;

export class Publisher {
  /** Keyed by the producer of the findings, and then by file. */
  readonly #findings = new Map<unknown, Map<string, Finding[]>>();

  constructor(
    private readonly texts: Texts,
    private readonly send: (params: PublishDiagnosticsParams) => void,
  ) {}

  /** Replaces the earlier findings of `finder` in `files` or, if `files` is absent, in all files. */
  replace(finder: unknown, findings: Finding[], files?: Iterable<string>): void {
    const known = this.#findings.get(finder) ?? new Map<string, Finding[]>();
    for (const file of new Set(files ?? [...known.keys(), ...findings.map(({ origin }) => origin.file)])) {
      const own = findings.filter(({ origin }) => origin.file === file).slice(0, MOST_IN_A_FILE);
      if (own.length > 0) known.set(file, own);
      else known.delete(file);
      this.#findings.set(finder, known);
      const diagnostics = this.#placedIn(file).map(({ published }) => published);
      this.send({ uri: this.texts.uriOf(file), diagnostics });
    }
    if (known.size === 0) this.#findings.delete(finder);
  }

  filesOf(finder: unknown): string[] {
    return [...(this.#findings.get(finder)?.keys() ?? [])];
  }

  fixesAt(file: string, { start, end }: Range): CodeAction[] {
    return this.#placedIn(file).flatMap(({ finding, published }) => {
      const { line } = published.range.start;
      const fix = start.line <= line && line <= end.line && (this.#repairOf(finding) ?? this.#respellingOf(finding));
      if (!fix) return [];
      const { title, changes } = fix;
      return { title, kind: CodeActionKind.QuickFix, diagnostics: [published], isPreferred: true, edit: { changes } };
    });
  }

  #placedIn(file: string): { finding: Finding; published: Published }[] {
    const findings = [...this.#findings.values()].flatMap((byFile) => byFile.get(file) ?? []);
    if (findings.length === 0) return [];
    const source = this.texts.sourceOf(file);
    return findings.flatMap((finding) => {
      const { severity, code, message, details, origin } = finding;
      const range = rangeOf(finding, source);
      if (!range) return [];
      const relatedInformation = callsLeadingTo(origin).map(({ file, line, column }) => ({
        location: { uri: this.texts.uriOf(file), range: span(line - 1, column - 1, column - 1) },
        message: "expanded from here",
      }));
      const text = details ? `${message}\n${details}` : message;
      const published = {
        range,
        severity: SEVERITIES[severity],
        code,
        source: "bdoc",
        message: text,
        relatedInformation,
      };
      return { finding, published };
    });
  }

  #repairOf({ repair }: Finding): Fix | undefined {
    if (!repair) return undefined;
    const changes: Fix["changes"] = {};
    for (const [file, patch] of repair.patches) {
      const source = this.texts.sourceOf(file);
      const repaired = applyPatch(source.text, patch);
      if (repaired === false) return undefined;
      const { start, end, text } = narrowed(source.text, { start: 0, end: source.text.length, text: repaired });
      changes[this.texts.uriOf(file)] = [{ range: rangeBetween(source, start, end), newText: text }];
    }
    return { title: repair.title, changes };
  }

  #respellingOf({ message, origin }: Finding): Fix | undefined {
    const { meant, complaint = "" } = suggestionIn(message) ?? {};
    if (meant === undefined) return undefined;
    const source = this.texts.sourceOf(origin.file);
    const element = /<([\w:-]+)>/.exec(complaint)?.[1];
    // An element's end tag has to change with its start tag.
    const tags = element ? [...source.text.matchAll(new RegExp(`(?<=</?)${element}(?=[\\s/>])`, "g"))] : [];
    const ranges = element
      ? tags.map(({ index }) => rangeBetween(source, index, index + element.length))
      : [rangeOfName(source, origin, namesIn(complaint).slice(0, 1))].flatMap((range) => range ?? []);
    if (ranges.length === 0) return undefined;
    const edits = ranges.map((range) => ({ range, newText: meant }));
    return { title: `Change to "${meant}"`, changes: { [this.texts.uriOf(origin.file)]: edits } };
  }
}

interface Fix {
  title: string;
  changes: Record<string, TextEdit[]>;
}

function rangeOf({ origin, message, lineText }: Finding, source: SourceFile): Range | undefined {
  if (lineText === undefined) {
    const names = namesIn(suggestionIn(message)?.complaint ?? "");
    return rangeOfName(source, origin, names.slice(0, 1)) ?? rangeOfToken(source, origin);
  }
  for (let distance = 0; distance <= FARTHEST_MOVE; distance++) {
    const line = [origin.line + distance, origin.line - distance].find((each) => source.line(each) === lineText);
    if (line !== undefined) return span(line - 1, lineText.length - lineText.trimStart().length, lineText.length);
  }
  return undefined;
}

/** The names that a message quotes, the last first. */
function namesIn(complaint: string): string[] {
  const quoted = [...complaint.matchAll(/"([^"]+)"|\|([^|]+)\||<([\w:-]+)>/g)];
  return quoted.map((match) => match[1] ?? match[2] ?? match[3] ?? "").reverse();
}

function rangeBetween(source: SourceFile, start: number, end: number): Range {
  const positionAt = (offset: number) => {
    const { line, column } = source.originAt(offset);
    return { line: line - 1, character: column - 1 };
  };
  return { start: positionAt(start), end: positionAt(end) };
}

function callsLeadingTo({ via }: Origin): Origin[] {
  return via?.how === "expanded" ? [via.from, ...callsLeadingTo(via.from)] : [];
}
