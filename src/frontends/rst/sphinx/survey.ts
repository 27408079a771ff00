/** Finds a Sphinx project's root document and folder of sources, from its `conf.py`. */
import path from "node:path";
import type { SourceReader } from "../../../source/reader.js";
import { Conf } from "./conf.js";

export interface Survey {
  conf: Conf;
  /** The source folder. Document names are relative to it. */
  folder: string;
  /** The root document. */
  start: string;
  title?: string;
}

/** With `sphinx-build -c`, the sources may not be beside the settings, so the usual folders are tried. */
const PLACES = [".", "source", "src", "..", "../source"];

export function surveyProject(file: string, files: SourceReader, defines?: Record<string, string>): Survey | undefined {
  const conf = new Conf(files.peek(file)?.text, defines);
  const stated = conf.string("root_doc") ?? conf.string("master_doc");
  // Before Sphinx 2 the root was `contents`.
  const names = [...(stated ? [stated] : []), "index", "contents"];
  const endings = [...conf.strings("source_suffix"), ".rst", ".md"];
  for (const name of names) {
    for (const folder of PLACES.map((place) => path.resolve(path.dirname(file), place))) {
      const start = endings.map((ending) => path.join(folder, name + ending)).find((each) => files.isFile(each));
      if (start) return { conf, folder, start, title: conf.string("project") };
    }
  }
  return undefined;
}

/** The name under which the reference for Breathe's directives is generated. */
export const BREATHE_REFERENCE = "breathe.xml";
