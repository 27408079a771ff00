import path from "node:path";
import { readApi } from "../../../src/frontends/doxygen/index.js";
import { contextFor } from "../../support/context.js";
import { findProgram, need } from "../../support/tools.js";
import { expand } from "../../transforms/api/expand.js";

export const HEADER = "include/geo/box shapes.hpp";

export const needDoxygen = (testContext) => need(testContext, findProgram("doxygen"), "doxygen");

/** The reference from a folder's `HEADER`, laid out with ids that are qualified names. */
export async function read(folder, { settings, ...job } = {}) {
  const context = contextFor(path.join(folder, "doc.xml"), settings);
  const origin = { file: path.join(folder, "bdoc.toml"), line: 3, column: 1 };
  const defaults = {
    origin,
    output: path.join(folder, "api.xml"),
    headers: [path.join(folder, HEADER)],
    doxygen: [],
    params: {},
    scheme: { name: "boostbook", pageNames: "names" },
  };
  const [section] = await readApi({ ...defaults, ...job }, context);
  return { ...(await expand(section, context)), section, context };
}
