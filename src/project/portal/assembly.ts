/** Joins built members into one site: their links, the files that they link to, the front page and the search. */
import { urlEncoded } from "../../ast/urls.js";
import { type Front, frontFiles } from "../../backends/html/portal/front.js";
import { redirectPage } from "../../backends/html/redirects.js";
import { type SearchShare, sharedSearchFiles } from "../../backends/html/search/files.js";
import type { Reporter } from "../../source/diagnostics.js";
import { stamp } from "../../source/reader.js";
import type { Project } from "../load.js";
import { type MadeFile, makeFiles } from "../output.js";
import { type Correction, completed, type Destination } from "./drafts.js";
import type { JobContext } from "./jobs.js";
import { Linker } from "./linker.js";
import { type MemberState, stepOf } from "./members.js";
import { normalUrl, type PathLink } from "./path-links.js";
import { FRONT_PAGE } from "./plan.js";
import type { SiteMap } from "./site-map.js";
import type { Steps } from "./steps.js";
import { type PublishedTree, SOURCE_SEARCH_STEP } from "./tree-publisher.js";

export class Assembly {
  constructor(
    private readonly states: MemberState[],
    private readonly map: SiteMap,
    private readonly jobContext: JobContext,
    private readonly steps: Steps,
  ) {}

  /**
   * Fills in the links of each member's drafts. Dead links go to the reporter that `reportFor` gives for the member.
   */
  async link(reportFor: (state: MemberState) => Reporter): Promise<void> {
    const { states, steps } = this;
    const answers = await steps.run(
      "destinations",
      states.map(({ edition }) => edition),
      async () => {
        const linker = new Linker(states);
        const answer = (state: MemberState) =>
          state.built?.laterLinks.map((link) => linker.destinationOf(link, state) ?? null);
        return { value: states.map((state) => answer(state) ?? []) };
      },
    );
    for (const [index, state] of states.entries()) {
      const { member, built, edition } = state;
      if (!built) continue;
      const report = reportFor(state);
      const destinations = answers[index] ?? [];
      built.laterLinks.forEach(({ origin, fault }, number) => {
        if (fault && !destinations[number]) report.warning(origin, fault.code, fault.message);
      });
      const corrections = this.#correctionsOf(built.pathLinks, report);
      if (built.drafts.length > 0) await this.#complete(stepOf(member), edition, destinations, corrections);
    }
  }

  /** Checks and corrects the links of the HTML pages that are copied from the tree. */
  async linkCopies({ batches }: PublishedTree, reportAt: (path: string) => Reporter): Promise<void> {
    for (const { step, edition, published } of batches) {
      const corrections = published.flatMap(({ path, links }) =>
        links ? this.#correctionsOf(links, reportAt(path)) : [],
      );
      if (published.some(({ anchors }) => anchors)) await this.#complete(step, edition, [], corrections);
    }
  }

  async writeSharedFiles(project: Project, { searchEdition }: PublishedTree): Promise<void> {
    const { states, steps } = this;
    const front = this.#front();
    const shares = await steps.run("front", front, async () => {
      const { files, shares: value } = await frontFiles(front, project);
      const inputs = [...project.files.sources].map((file): [string, string] => [file, stamp(file)]);
      const isRepeatable = !project.registry.hasPlugins && !project.report.failed;
      return { value, files: await makeFiles(files), inputs, isRepeatable };
    });
    const { redirects } = this.map;
    await steps.run("redirects", redirects, async () => ({
      value: true,
      files: redirects.map(([path, url, title]) => ({ path, bytes: Buffer.from(redirectPage(url, title)) })),
    }));
    const editions = states.flatMap(({ built, member, edition }) => (built ? [{ step: stepOf(member), edition }] : []));
    if (searchEdition) editions.push({ step: SOURCE_SEARCH_STEP, edition: searchEdition });
    await steps.run("search", [shares, editions], async () => {
      const all = editions.map(({ step }) => steps.bulkOf<SearchShare>(step, "shares"));
      return { value: true, files: await makeFiles(sharedSearchFiles([shares, ...all])) };
    });
  }

  #correctionsOf(links: PathLink[], report: Reporter): Correction[] {
    return links.flatMap((link): Correction[] => {
      const { url, fault } = this.map.verdictOn(link);
      if (fault && link.origin) report.warning(link.origin, "dead-link", fault);
      return url !== null && normalUrl(url, link.page) === link.url ? [] : [[link.page, link.url, url]];
    });
  }

  async #complete(
    step: string,
    edition: string | undefined,
    destinations: (Destination | null)[],
    corrections: Correction[],
  ): Promise<void> {
    await this.steps.run(`links of ${step}`, [edition, destinations, corrections], async () => {
      const drafts = this.steps.bulkOf<MadeFile[]>(step, "drafts");
      return { value: true, files: drafts.map((draft) => completed(draft, destinations, corrections)) };
    });
  }

  #front(): Front {
    const { states, map } = this;
    return {
      address: FRONT_PAGE,
      title: this.jobContext.title,
      listed: states.flatMap((state) =>
        state.member.listed.map((line) => ({
          ...line,
          name: line.name ?? state.built?.name ?? state.member.key,
          url: urlEncoded(map.entranceOf(state, line.url)),
          isUnbuilt: !state.built,
        })),
      ),
      unbuilt: [...map.unbuilt].map(([member, address]) => ({ name: member.name ?? member.key, address })),
      addresses: states.flatMap(({ built }) => built?.pages.map(({ address }) => address) ?? []),
    };
  }
}
