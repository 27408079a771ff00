/** Generates a document's ids. Published URLs depend on them, so each QuickBook version's rules are kept exactly. */
import type { Version } from "../reading/scanner.js";

/** When several elements request one id, the highest rank gets it. A `numbered` id always gets a number. */
export const RANKS = {
  numbered: 0,
  generated: 1,
  heading: 2,
  section: 3,
  document: 4,
  explicit: 5,
  explicitSection: 6,
  anchor: 7,
} as const;

type Rank = keyof typeof RANKS;

/** A requested id: the parent's id, a dot and the name. Clashes are resolved at the end of the document. */
export interface Id {
  name: string;
  rank: Rank;
  parent?: Id;
}

export const LONGEST_NAME = 32;

/** Lower-case letters and digits, with an underscore for each byte of anything else. */
export function identifierFrom(text: string): string {
  return text.replace(/[^A-Za-z0-9]/gu, (other) => "_".repeat(Buffer.byteLength(other))).toLowerCase();
}

export function shortened(name: string, length = LONGEST_NAME): string {
  return name.replace(/_+/g, "_").replace(/^_|_$/g, "").slice(0, length) || "_";
}

/** The id prefix at one section level: from 1.6 the section's own id, before that a dotted path of names. */
interface Level {
  version: Version;
  fileDepth: number;
  /** The nearest id above that was made by the rules of 1.6. */
  base?: Id;
  /** The dotted names of the pre-1.6 sections below `base`. */
  path: string;
}

interface DocumentScope {
  /** The document, then its open sections. */
  levels: Level[];
  lastTitle: string;
  lastSection: string;
}

interface FileScope {
  document: DocumentScope;
  version: Version;
  depth: number;
  /** Before 1.6, the prefix of the ids in this file. */
  prefix: string;
  /** From 1.6, the id given to an include, which replaces those of the sections around it. */
  override?: { id: Id; depth: number };
}

/** The parts of a file's header and its include that affect ids. */
interface FileIdentity {
  version: Version;
  /** From `[include:id ...]`. */
  includeId: string;
  /** From `[id ...]`. */
  id: string;
  title?: string;
}

export class IdScopes {
  readonly #outer: FileScope[] = [];
  #file: FileScope = { document: { levels: [], lastTitle: "", lastSection: "" }, version: 1, depth: 0, prefix: "" };

  /** The version whose id rules apply. With `compatibility-mode` it can differ from the syntax version. */
  get version(): Version {
    return this.#file.version;
  }

  /** 1 outside any section. */
  get sectionLevel(): number {
    return this.#file.document.levels.length;
  }

  /** Enters a file that is a document of its own, and returns the document's id. */
  enterDocument({ version, includeId, id, title = "" }: FileIdentity): Id {
    const given = includeId || id;
    const document = { levels: [], lastTitle: title, lastSection: "" };
    this.#enter({ document, version, depth: this.#file.depth + 1, prefix: given || identifierFrom(title) });
    if (given) return this.#openLevel(given, "explicitSection");
    if (title || version < 6) return this.#openLevel(identifierFrom(title), "document");
    return this.#openLevel("doc", "numbered");
  }

  /** Enters a file that continues the document. */
  enterFile({ version, includeId, id, title }: FileIdentity): void {
    const file = { ...this.#file, version, depth: this.#file.depth + 1 };
    const given = version >= 6 || this.version >= 6 ? includeId || id : id || includeId;
    if (version < 6) {
      file.document.lastTitle = title ?? file.document.lastTitle;
      file.prefix = given || identifierFrom(file.document.lastTitle);
    } else if (given) file.override = { id: { name: given, rank: "explicitSection" }, depth: file.depth };
    this.#enter(file);
  }

  leaveFile(): void {
    this.#file = this.#outer.pop() ?? this.#file;
  }

  openSection(name: string, rank: Rank): Id {
    this.#file.document.lastSection = name;
    return this.#openLevel(name, rank);
  }

  closeSection(): void {
    this.#file.document.levels.pop();
  }

  /** An id inside the current section. */
  add(name: string, rank: Rank): Id {
    const level = this.#file.document.levels.at(-1);
    const own = this.version >= 6 && RANKS[rank] < RANKS.explicit ? shortened(name) : name;
    const parent = this.#baseOf(level);
    if (!level || level.version >= 6) return { name: own, rank, parent };
    return { name: dotted(parent ? "" : this.#file.prefix, level.path, own), rank, parent };
  }

  /** Before 1.3, a numbered heading's id starts with the name of the last section opened, and with nothing else. */
  addUnqualified(name: string, rank: Rank): Id {
    return { name: `${this.#file.document.lastSection}.${name}`, rank };
  }

  #enter(file: FileScope): void {
    this.#outer.push(this.#file);
    this.#file = file;
  }

  #openLevel(name: string, rank: Rank): Id {
    const { version, depth: fileDepth, prefix, document } = this.#file;
    const outer = document.levels.at(-1);
    if (version >= 6) {
      const id = this.add(name, rank);
      document.levels.push({ version, fileDepth, base: id, path: "" });
      return id;
    }
    const base = this.#baseOf(outer);
    const path = outer ? dotted(outer.path, name) : "";
    document.levels.push({ version, fileDepth, base, path });
    if (!outer) return { name: prefix, rank };
    const own = version >= 3 ? path : name;
    return { name: base ? own : `${prefix}.${own}`, rank, parent: base };
  }

  #baseOf(level: Level | undefined): Id | undefined {
    const { override } = this.#file;
    return level && override && level.fileDepth < override.depth ? override.id : level?.base;
  }
}

function dotted(...names: string[]): string {
  return names.filter((name) => name !== "").join(".");
}
