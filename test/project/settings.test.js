// Which of a Jamfile, bdoc.toml and the command line has priority.
import { expect, test } from "vitest";
import { loadProject } from "../../src/project/load.js";
import { folderWith } from "../support/context.js";

async function settingsOf({ jam = "", toml, params }) {
  const input = folderWith({
    "Jamfile.v2": `boostbook manual : manual.xml : ${jam} ;\n`,
    "manual.xml": "<article><title>Manual</title></article>\n",
    ...(toml === undefined ? {} : { "bdoc.toml": toml }),
  });
  const { settings, report } = await loadProject({ input, params });
  expect(report.diagnostics).toEqual([]);
  return settings;
}

const LINUX = "<xsl:param>profile.os=linux <xsl:param>profile.arch=arm";

test.for([
  [{ jam: LINUX }, "os=linux, arch=arm"],
  [{ jam: LINUX, toml: 'profile = "os=mac"' }, "os=mac, arch=arm"],
  [{ jam: LINUX, toml: 'profile = "os=mac"', params: { "profile.os": "bsd" } }, "os=bsd, arch=arm"],
  [{ jam: "<xsl:param>profile.attribute=role", params: { "profile.value": "new" } }, "role=new"],
])("the profile of %j is %s", async ([sources, profile]) => {
  expect((await settingsOf(sources)).documents[0].options.profile).toBe(profile);
});

const LETTER = "<xsl:param>paper.type=USletter";

test.for([
  [{}, "a4"],
  [{ jam: LETTER }, "letter"],
  [{ jam: LETTER, toml: 'pdf.paper = "a4"' }, "a4"],
  [{ toml: 'title = "Manual"', params: { "paper.type": "USletter" } }, "letter"],
  [{ toml: 'pdf.paper = "letter"', params: { "paper.type": "A4" } }, "a4"],
])("the paper of %j is %s", async ([sources, paper]) => {
  expect((await settingsOf(sources)).pdf.paper).toBe(paper);
});
