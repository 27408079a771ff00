/** Husky regenerates Git's hooks at each `npm install`, so bdoc's call goes in the project's own husky script. */
import { chmodSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";

const REMARK = '# Added by "bdoc hook install"';
const OWN_LINE = new RegExp(`^.*${REMARK}\\r?\\n?`, "gm");
/** The lines that must stay first: the interpreter's, and the one with which husky 8 sets itself up. */
const OPENING = /^(?:#!.*\n)?(?:\s*\..*husky\.sh.*\n)?/;

/** The project's script, if husky manages the hook that Git runs. */
export function huskyScriptFor(hook: string): string | undefined {
  const folder = path.dirname(hook);
  const has = (name: string) => existsSync(path.join(folder, name));
  if (path.basename(folder) === "_" && has("h")) return path.join(path.dirname(folder), path.basename(hook));
  return has("_/husky.sh") ? hook : undefined;
}

/** Adds the command at the start of the script, because the script may end in `exit` or `exec`. */
export function addCall(script: string, command: string): void {
  const isNew = !existsSync(script);
  const text = isNew ? "" : readFileSync(script, "utf8").replace(OWN_LINE, "");
  writeFileSync(
    script,
    text.replace(OPENING, (opening) => `${opening}${command} || exit ${REMARK}\n`),
  );
  if (isNew) chmodSync(script, 0o755);
}

/** Removes bdoc's call from the script, and returns whether it was there. */
export function removeCall(script: string): boolean {
  const text = statSync(script, { throwIfNoEntry: false })?.isFile() ? readFileSync(script, "utf8") : "";
  const rest = text.replace(OWN_LINE, "");
  if (rest === text) return false;
  if (rest === "") rmSync(script);
  else writeFileSync(script, rest);
  return true;
}
