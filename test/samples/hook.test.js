import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { beforeEach, expect, test } from "vitest";
import { folderWith } from "../support/context.js";
import { check, environmentIn, needTools, page, program, run, settings, write } from "./checking.js";

beforeEach(needTools);

const GOOD = program("");
const BAD = program("return 1;");
const OPTIONS = ["user.name=The bdoc project", "user.email=", "protocol.file.allow=always", "commit.gpgsign=false"];

function git(folder, ...args) {
  const env = { ...process.env, ...environmentIn(folder) };
  return spawnSync("git", [...OPTIONS.flatMap((option) => ["-c", option]), ...args], {
    cwd: folder,
    env,
    encoding: "utf8",
  });
}

function repository(files = { "guide.md": page("cpp", GOOD), "bdoc.toml": settings() }) {
  const folder = folderWith({ ".gitignore": ".cache\n", ...files });
  git(folder, "init");
  git(folder, "add", ".");
  git(folder, "commit", "-m", "Start");
  return folder;
}

/** Whether a commit of a new guide is accepted. */
function commits(folder, ...listings) {
  write(folder, "guide.md", page("cpp", ...listings));
  return git(folder, "commit", "-am", "Edit").status === 0;
}

test("the hook judges the staged text, and alters neither the work tree nor the index", () => {
  const folder = repository();
  expect(run(folder, ["hook", "install"]).status).toBe(0);
  write(folder, "guide.md", page("cpp", BAD));
  git(folder, "add", ".");
  write(folder, "guide.md", page("cpp", GOOD, GOOD));
  const state = () => ["guide.md", ".git/index"].map((name) => readFileSync(path.join(folder, name)));
  const before = state();
  expect(check(folder, ["--staged"]).statuses).toEqual(["failed"]);
  expect(state()).toEqual(before);
  expect(git(folder, "commit", "-m", "Break")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("guide.md:4:"),
  });

  git(folder, "add", ".");
  write(folder, "guide.md", page("cpp", BAD));
  expect(git(folder, "commit", "-m", "Mend").status).toBe(0);
});

test("a copy of an old failure is a new one", () => {
  const folder = repository({ "guide.md": page("cpp", BAD, GOOD), "bdoc.toml": settings() });
  run(folder, ["check", "--update-baseline"]);
  run(folder, ["hook", "install"]);
  expect(commits(folder, GOOD, BAD)).toBe(true);
  expect(commits(folder, GOOD, BAD, BAD)).toBe(false);
});

test("a project may be named through a symbolic link", () => {
  const folder = repository();
  const link = path.join(folderWith({}), "link");
  symlinkSync(folder, link, "junction");
  run(folder, ["hook", "install", link]);
  expect(readFileSync(path.join(folder, ".git/hooks/pre-commit"), "utf8")).toContain("project='./'");
  expect(commits(folder, BAD)).toBe(false);
  git(folder, "add", ".");
  expect(check(folder, ["--staged", link]).statuses).toEqual(["failed"]);
});

test("the first commit is checked whole", () => {
  const folder = folderWith({ "docs/guide.md": page("cpp", BAD), "docs/bdoc.toml": settings() });
  git(folder, "init");
  run(path.join(folder, "docs"), ["hook", "install"]);
  git(folder, "add", "docs");
  expect(git(folder, "commit", "-m", "Start")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("1 failed"),
  });
});

test("only touched samples count, through their context too", () => {
  const folder = repository({ "guide.md": page("cpp", BAD, "int n = 1;", "n++;"), "bdoc.toml": settings() });
  write(folder, "guide.md", `New words.\n\n${page("cpp", BAD, "const int n = 1;", "n++;")}`);
  git(folder, "add", ".");
  expect(check(folder, ["--staged"]).statuses).toEqual(["passed", "failed"]);
});

test("included and imported files are read from the index", () => {
  const source = (status) => `int main() {\n//[body\n;\n//]\nreturn ${status};\n}\n`;
  const folder = repository({
    "guide.qbk": "[article Guide [quickbook 1.7]]\n\n[import a.cpp]\n\n[body]\n\n[include part.qbk]\n",
    "part.qbk": "Text.\n",
    "a.cpp": source(0),
  });
  write(folder, "a.cpp", source(1));
  write(folder, "part.qbk", `Text.\n\n\`\`\n${BAD}\n\`\`\n`);
  git(folder, "add", ".");
  git(folder, "restore", "--worktree", "--source=HEAD", ".");
  expect(check(folder, ["--staged", "guide.qbk"]).samples).toMatchObject([
    { file: "a.cpp", status: "failed" },
    { file: "part.qbk", status: "failed" },
  ]);
});

test("an earlier hook under core.hooksPath still runs, and comes back", () => {
  const folder = repository();
  const hook = path.join(folder, "our hooks", "pre-commit");
  const earlier = "#!/bin/sh\ntest ! -e frozen\n";
  mkdirSync(path.dirname(hook));
  write(path.dirname(hook), "pre-commit", earlier);
  chmodSync(hook, 0o755);
  git(folder, "config", "core.hooksPath", "our hooks");
  run(folder, ["hook", "install"]);
  run(folder, ["hook", "install"]);
  expect([commits(folder, BAD), commits(folder, GOOD, GOOD)]).toEqual([false, true]);
  write(folder, "frozen", "");
  expect(commits(folder, GOOD)).toBe(false);
  run(folder, ["hook", "uninstall"]);
  run(folder, ["hook", "uninstall"]);
  expect(readFileSync(hook, "utf8")).toBe(earlier);
});

test("it works in a linked worktree", () => {
  const tree = path.join(folderWith(), "tree");
  git(repository(), "worktree", "add", tree);
  run(tree, ["hook", "install"]);
  expect([commits(tree, BAD), commits(tree, GOOD, GOOD)]).toEqual([false, true]);
});

test("it works in a submodule, and leaves the outer repository alone", () => {
  const outer = repository({});
  git(outer, "submodule", "add", repository(), "library");
  const inner = path.join(outer, "library");
  run(inner, ["hook", "install"]);
  expect([commits(inner, BAD), commits(inner, GOOD, GOOD)]).toEqual([false, true]);
  expect(existsSync(path.join(outer, ".git", "hooks", "pre-commit"))).toBe(false);
});

test.each([
  ["hook", "install"],
  ["check", "--staged"],
])("%s %s needs a repository", (...args) => {
  const result = run(folderWith({ "guide.md": "# Guide\n" }), args);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("isn't in a Git work tree") });
});
