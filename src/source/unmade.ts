import path from "node:path";

/** A source that a build tool's action would write. */
export interface UnmadeSource {
  /** Without its folder, which is the tool's to choose. */
  file: string;
  action: string;
}

/** The action that writes a file. One that writes many has a target for one, and the names end in the same words. */
export function actionFor(file: string, unmade: readonly UnmadeSource[]): string | undefined {
  const name = path.posix.basename(file.replaceAll("\\", "/"));
  const endingOf = (each: string): string | undefined => /(?:[-_][a-z]+){2}\.\w+$/i.exec(each)?.[0];
  const ending = endingOf(name);
  const found =
    unmade.find((each) => each.file === name) ?? unmade.find((each) => ending && endingOf(each.file) === ending);
  return found?.action;
}
