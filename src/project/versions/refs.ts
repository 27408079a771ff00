/** The Git refs that `--versions` names. */
import { tryGit } from "../../samples/git/repository.js";
import { UsageError } from "../../source/diagnostics.js";
import { globMatcher } from "../../util/globs.js";

export interface Version {
  /** A tag or a branch, without its remote. */
  name: string;
  /** Its folder in the site. */
  folder: string;
  commit: string;
  /** The commit's time, in seconds since the epoch. */
  time: number;
  isTag: boolean;
}

/** Ref prefixes, in order of precedence. In a CI checkout, most branches exist only as remote branches. */
const PLACES = [/^refs\/tags\//, /^refs\/heads\//, /^refs\/remotes\/origin\//, /^refs\/remotes\/[^/]+\//];

/** Each pattern is a glob for tags and branches, or any Git revision. A pattern that starts with `!` excludes. */
export function versionsNamed(patterns: string[], repository: string): Version[] {
  const refs = refsByName(repository);
  const excluded = patterns.filter((pattern) => /^!./.test(pattern)).map((pattern) => pattern.slice(1));
  const isExcluded = globMatcher(excluded);
  const names = patterns
    .filter((pattern) => !pattern.startsWith("!"))
    .flatMap((pattern) => {
      const matching = [...refs.keys()].filter(globMatcher(pattern));
      if (matching.length > 0) return matching;
      if (commitOf(pattern, repository)) return [pattern];
      const advice = 'In a shallow clone, fetch them first with "git fetch --tags"';
      throw new UsageError(`--versions names "${pattern}", which matches no tag or branch. ${advice}`);
    });
  const versions = [...new Set(names)].flatMap((name) => {
    const ref = refs.get(name) ?? name;
    const commit = isExcluded(name) ? undefined : commitOf(ref, repository);
    return commit ? [{ name, folder: folderFor(name), ...commit, isTag: ref.startsWith("refs/tags/") }] : [];
  });
  if (versions.length === 0) throw new UsageError("--versions names no tag or branch");
  return versions;
}

function refsByName(repository: string): Map<string, string> {
  const refs = tryGit(repository, ["for-each-ref", "--format=%(refname)"])?.toString().split("\n") ?? [];
  const byName = new Map<string, string>();
  for (const place of PLACES) {
    for (const ref of refs.filter((each) => place.test(each))) {
      const name = ref.replace(place, "");
      if (name !== "HEAD" && !byName.has(name)) byName.set(name, ref);
    }
  }
  return byName;
}

function commitOf(ref: string, repository: string): Pick<Version, "commit" | "time"> | undefined {
  const args = ["rev-list", "--timestamp", "--max-count=1", "--end-of-options", `${ref}^{commit}`, "--"];
  const [time, commit] = tryGit(repository, args)?.toString().trim().split(" ") ?? [];
  return commit === undefined ? undefined : { commit, time: Number(time) };
}

/** The name as a single folder name, with no character that is special in a URL or a path. */
function folderFor(name: string): string {
  return name.replace(/^\.|[^\p{L}\p{N}._+-]/gu, "-");
}
