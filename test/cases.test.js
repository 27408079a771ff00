// Runs every file under fixtures/cases; its README gives the format.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { main } from "../src/cli/main.js";
import { folderWith } from "./support/context.js";
import { outline } from "./support/outline.js";

const FIXTURES = fileURLToPath(new URL("../fixtures", import.meta.url));
const cases = readdirSync(path.join(FIXTURES, "cases"), { recursive: true })
  .filter((name) => name.endsWith(".case"))
  .map((name) => `cases/${name.replaceAll(path.sep, "/")}`)
  .sort();

for (const name of cases) {
  test(name, async () => {
    const file = path.join(FIXTURES, name);
    const [head, ...rest] = readFileSync(file, "utf8").split(/^-- (.+) --\n/m);
    const sections = rest.flatMap((title, index) => (index % 2 === 0 ? [[title, rest[index + 1]]] : []));
    const inputs = sections.filter(([title]) => !title.startsWith("expect "));
    const expected = Object.fromEntries(
      sections.filter(([title]) => title.startsWith("expect ")).map(([title, body]) => [title.slice(7), body]),
    );
    expect(Object.keys(expected), "a case must expect something").not.toEqual([]);

    const folder = folderWith(Object.fromEntries(inputs));
    const result = await run(/^% bdoc (.*)$/m.exec(head)[1], folder);
    const subjects = new Set([
      ...Object.keys(expected),
      ...(result.diagnostics && !("stderr" in expected) ? ["diagnostics"] : []),
      ...(result.status ? ["status"] : []),
    ]);
    const actual = Object.fromEntries(
      [...subjects].map((subject) => [subject, asLines(observe(subject, result, folder))]),
    );
    if (process.env.UPDATE_CASES) {
      const all = [...inputs, ...Object.entries(actual).map(([subject, body]) => [`expect ${subject}`, body])];
      writeFileSync(file, head + all.map(([title, body]) => `-- ${title} --\n${body}`).join(""));
    } else expect(actual).toEqual(expected);
  });
}

async function run(commandLine, folder) {
  const args = [...commandLine.matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) => quoted ?? word);
  const printed = { stdout: "", stderr: "" };
  const home = process.cwd();
  onTestFinished(() => process.chdir(home));
  process.chdir(folder);
  vi.stubEnv("SOURCE_DATE_EPOCH", "946684800");
  vi.stubEnv("NO_COLOR", "1");
  vi.stubEnv("BDOC_CACHE_DIR", folderWith());
  for (const stream of Object.keys(printed)) {
    vi.spyOn(process[stream], "write").mockImplementation((text) => {
      printed[stream] += text.replaceAll(folder + path.sep, "").replaceAll(folder, ".");
      return true;
    });
  }
  await main(args).finally(() => vi.restoreAllMocks());
  const status = process.exitCode ?? 0;
  process.exitCode = undefined;
  return { ...printed, status, diagnostics: printed.stderr.replace(/^(?: {4}|Found ).*\n/gm, "") };
}

function observe(subject, result, folder) {
  if (subject in result) return String(result[subject]);
  if (subject.startsWith("tree")) {
    return (
      result.stdout &&
      JSON.parse(result.stdout)
        .children.map((node) => outline(node, subject === "tree with origins"))
        .join("\n")
    );
  }
  if (subject === "pages") {
    return readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith(".html"))
      .map((name) => name.replaceAll(path.sep, "/"))
      .sort()
      .join("\n");
  }
  const content = readFileSync(path.join(folder, subject), "utf8");
  return /\.html?$/.test(subject) ? (/<main[^>]*>(.*)<\/main>/s.exec(content)?.[1] ?? content) : content;
}

function asLines(text) {
  return text === "" || text.endsWith("\n") ? text : `${text}\n`;
}
