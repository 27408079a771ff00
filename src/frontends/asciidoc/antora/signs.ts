/** Detects an Antora folder. Most folders are not one, so this doesn't load the YAML parser. */
import path from "node:path";
import type { SourceReader } from "../../../source/reader.js";

export const DESCRIPTOR = "antora.yml";

const MAY_BE_PLAYBOOK = /^[^.].*\.ya?ml$|(?:playbook|site).*\.json$/;
const CONTENT_KEY = /^(?:content|\s*"content")\s*:/m;
const SOURCES_KEY = /\bsources"?\s*:/;

/** Finds playbooks by their content, since a playbook may have any name. */
export function playbookFiles(folder: string, files: SourceReader): string[] {
  const named = files.list(folder).filter((name) => MAY_BE_PLAYBOOK.test(name));
  return named
    .map((name) => path.join(folder, name))
    .filter((file) => [CONTENT_KEY, SOURCES_KEY].every((key) => key.test(files.peek(file)?.text ?? "")));
}
