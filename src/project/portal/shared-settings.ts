/** The settings that a portal's `bdoc.toml` gives all its members. A member's own settings override them. */
import type { Origin } from "../../source/origin.js";
import type { Plan } from "../plan.js";

export type SharedSettings = Pick<
  Plan,
  "generate" | "includePaths" | "singlePage" | "options" | "inventories" | "plugins" | "remarkPlugins" | "rehypePlugins"
>;

export function sharedSettingsOf(plan: Plan): SharedSettings {
  const { generate, includePaths, singlePage, options, inventories, plugins, remarkPlugins, rehypePlugins } = plan;
  return { generate, includePaths, singlePage, options, inventories, plugins, remarkPlugins, rehypePlugins };
}

/** Merges the shared settings into a plan. A setting that neither has stays unset, so a layout can still find it. */
export function withShared(own: Plan, shared: SharedSettings = {}): Plan {
  const plan = { ...own };
  if (shared.singlePage) plan.singlePage = true;
  if (Object.keys(shared.options ?? {}).length > 0) plan.options = { ...shared.options, ...own.options };
  if (shared.includePaths?.length) plan.includePaths = [...(own.includePaths ?? []), ...shared.includePaths];
  if (shared.inventories?.length) plan.inventories = joined(shared.inventories, own.inventories);
  for (const kind of ["plugins", "remarkPlugins", "rehypePlugins"] as const)
    if (shared[kind]?.length) plan[kind] = joined(shared[kind], own[kind]);
  return plan;
}

/** Merges without duplicates: a project that is a file beside the portal's settings has already read them. */
function joined<Entry extends { origin: Origin }>(shared: Entry[], own: Entry[] = []): Entry[] {
  return [...shared.filter(({ origin }) => own.every((entry) => entry.origin.file !== origin.file)), ...own];
}
