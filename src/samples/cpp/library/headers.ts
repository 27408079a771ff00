/** Finds the headers of the library that a project documents. */

import { existsSync } from "node:fs";
import path from "node:path";
import { foldersUpFrom, namesIn, portableRelative } from "../../../source/paths.js";
import { hasOwnHeaders } from "../toolchain/project-flags.js";

/** By the name that an `#include` gives it, each header's file. */
export type Headers = Map<string, string>;

export interface Home {
  /** Of the library's folder. */
  name: string;
  headers: Headers;
  /** The folder that holds `boost/`, when all of Boost is at hand. */
  boostRoot?: string;
}

const HEADER_FILE = /\.(?:h|hh|hpp|hxx|ipp|inl)$/;
const INTERNAL_FOLDER = /(?:^|\/)(?:details?|impl|aux_?|internal|private|preprocessed|included)\/|\.(?:ipp|inl)$/;
const SYSTEM_FOLDERS = ["/usr/local/include", "/usr/include", "/opt/homebrew/include"];

/** `folders` are those that the settings put on the include path. */
export function findHome(document: string, folders: string[]): Home {
  const above = [...foldersUpFrom(path.dirname(document))];
  const boostRoot = [...folders, ...above, ...SYSTEM_FOLDERS].find(isBoostRoot);
  const own = above.find(hasOwnHeaders);
  if (own) return { name: path.basename(own), headers: headersIn(path.join(own, "include")), boostRoot };
  const inRelease = /.*\/libs\/(.+?)\/docs?(?:\/|$)|.*\/libs\/([^/]+)/.exec(above[0]?.replaceAll(path.sep, "/") ?? "");
  const name = inRelease?.[1] ?? inRelease?.[2];
  if (name && boostRoot) return { name: path.basename(name), headers: partOf(boostRoot, `boost/${name}`), boostRoot };
  const given = folders.filter((folder) => !isBoostRoot(folder));
  return { name: "", headers: new Map(given.flatMap((folder) => [...headersIn(folder)])), boostRoot };
}

export function isHeaderFile(name: string): boolean {
  return HEADER_FILE.test(name);
}

export function isPublic(header: string): boolean {
  return !INTERNAL_FOLDER.test(header);
}

export function stemOf(header: string): string {
  return header.slice(header.lastIndexOf("/") + 1, header.lastIndexOf("."));
}

/** The headers in the folder `part`, and the one beside it that has its name. */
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

function isBoostRoot(folder: string): boolean {
  return existsSync(path.join(folder, "boost", "version.hpp")) && existsSync(path.join(folder, "boost", "mpl"));
}
