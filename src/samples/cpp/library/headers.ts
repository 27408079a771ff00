/** Lists headers, and tells public ones from internal ones. */

import { existsSync } from "node:fs";
import path from "node:path";
import { namesIn, portableRelative } from "../../../util/paths.js";

/** Maps each header's name, as written in an `#include`, to its file. */
export type Headers = Map<string, string>;

export interface Home {
  /** The library's name, as its headers spell it. */
  name: string;
  headers: Headers;
  /** The folder that holds `boost/`, if all of Boost is available. */
  boostRoot?: string;
}

const HEADER_FILE = /\.(?:h|hh|hpp|hxx|h\+\+|ipp|inl|tpp|tcc)$/;
const INTERNAL_FOLDER =
  /(?:^|\/)(?:details?|impl|aux_?|internal|private|preprocessed|included|bundled|vendor|third[-_]?party|3rd[-_]?party)\/|\.(?:ipp|inl|tpp|tcc)$/;

export function isHeaderFile(name: string): boolean {
  return HEADER_FILE.test(name);
}

export function isPublic(header: string): boolean {
  return !INTERNAL_FOLDER.test(header);
}

export function stemOf(header: string): string {
  return header.slice(header.lastIndexOf("/") + 1, header.lastIndexOf("."));
}

/** Returns the headers in the folder `part`, and the header `<part>.hpp`. */
export function partOf(root: string, part: string): Headers {
  const file = path.join(root, `${part}.hpp`);
  const beside: [string, string][] = existsSync(file) ? [[`${part}.hpp`, file]] : [];
  return new Map([...beside, ...headersIn(root, part)]);
}

export function headersIn(root: string, part = "", levels = 12): Headers {
  const headers: Headers = new Map();
  const visit = (folder: string, depth: number) => {
    const way = portableRelative(root, folder);
    for (const name of namesIn(folder)) {
      const file = folder + path.sep + name;
      if (isHeaderFile(name)) headers.set(way === "" ? name : `${way}/${name}`, file);
      else if (depth < levels && !name.includes(".")) visit(file, depth + 1);
    }
  };
  visit(path.join(root, part), 1);
  return headers;
}
