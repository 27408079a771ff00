import { UsageError } from "../../source/diagnostics.js";
import { didYouMean } from "../../util/suggest.js";
import type { Member, PortalPlan } from "./plan.js";

/** The members that `--only` names, or all members without that flag. `numeric` also selects `numeric/odeint`. */
export function chosenMembers(portal: PortalPlan, only: string[] | undefined): Member[] {
  if (only === undefined) return portal.members;
  const matches = ({ key, home }: Member, name: string): boolean =>
    [key, home].some((own) => `${own}/`.toLowerCase().startsWith(name.replace(/\/*$/, "/").toLowerCase()));
  const unknown = only.find((name) => !portal.members.some((member) => matches(member, name)));
  if (unknown !== undefined) {
    const keys = portal.members.map(({ key }) => key);
    const advice = didYouMean(unknown, keys) || `; there are: ${keys.join(", ")}`;
    throw new UsageError(`--only names "${unknown}", which is no project of this site${advice}`);
  }
  return portal.members.filter((member) => only.some((name) => matches(member, name)));
}
