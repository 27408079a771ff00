import { readFileSync } from "node:fs";
import { parse } from "smol-toml";
import { expect, test } from "vitest";
import * as z from "zod";
import { jsonSchema } from "../../src/project/config-schema.ts";

const accepts = (toml) => z.fromJSONSchema(jsonSchema()).safeParse(parse(toml)).success;

test("the shipped schema is the one that the settings give (`npx vitest run schema -u` rewrites it)", async () => {
  await expect(`${JSON.stringify(jsonSchema(), null, 2)}\n`).toMatchFileSnapshot("../../data/bdoc.schema.json");
});

test("every setting is described", () => {
  const bare = [];
  const visit = ({ properties = {}, items }) => {
    for (const [name, field] of Object.entries(properties)) {
      if (!field.description) bare.push(name);
      visit(field);
    }
    if (items) visit(items);
  };
  visit(jsonSchema());
  expect(bare).toEqual([]);
});

test.each(["docs/bdoc.toml", "fixtures/showcase/bdoc.toml", "fixtures/boost/mpl.toml"])("it accepts %s", (file) => {
  expect(accepts(readFileSync(new URL(`../../${file}`, import.meta.url), "utf8"))).toBe(true);
});

test("it accepts a parameter with unquoted dots, and refuses a misspelt or mistyped setting", () => {
  expect(accepts('[[document]]\nsource = "a.qbk"\nparams = { chunk.section.depth = 2 }')).toBe(true);
  expect(accepts("page-depht = 2")).toBe(false);
  expect(accepts('page-depth = "2"')).toBe(false);
});
