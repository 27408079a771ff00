/** The jobs that workers run, and their results. All are plain data, so that they can pass between threads. */
import type { ShownFolder, SourcePlace } from "../../backends/html/portal/source-pages.js";
import type { LaterLink } from "../../plugin/portal.js";
import type { ProjectSettings } from "../../plugin/settings.js";
import type { Diagnostic } from "../../source/diagnostics.js";
import type { Stamps } from "../last-build.js";
import type { MadeFile } from "../output.js";
import type { ProjectRequest } from "../request.js";
import type { Claim } from "./claims.js";
import type { PathLink } from "./path-links.js";
import type { Member } from "./plan.js";
import type { StepResult } from "./steps.js";
import type { PageTargets } from "./targets.js";

export interface Jobs {
  member(job: MemberJob): Promise<MemberOutcome>;
  linkedFiles(job: LinkedFilesJob): Promise<LinkedFilesOutcome>;
}

/** What all jobs of one build share. */
export interface JobContext {
  title: string;
  /** The portal's own settings. */
  settings: ProjectSettings;
  headerFolders: string[];
  /** Every member's input. */
  inputs: string[];
  /** The members' names, where the plan gives them. */
  names: string[];
  /** The flags and settings that are passed on to each member. */
  request: ProjectRequest;
}

export interface MemberJob {
  jobContext: JobContext;
  member: Member;
  /** The claims of earlier members that may conflict with this member's. */
  rivals: Map<string, string>;
}

export interface MemberOutcome {
  summary: MemberSummary;
  inputs: Stamps;
  sources?: string[];
  /** The same inputs would give the same outcome. */
  isRepeatable: boolean;
  files?: MadeFile[];
  /** The member's drafts and its part of the search index, each serialised with `packed`. */
  bulk?: Record<"drafts" | "shares", Uint8Array>;
}

export interface MemberSummary {
  diagnostics: Diagnostic[];
  /** Absent if the member has errors. */
  built?: BuiltMember;
}

export interface BuiltMember {
  name: string;
  front: string;
  pages: PageTargets[];
  /** All the output paths that it claimed. `yielded` lists those that went to earlier members. */
  claims: Claim[];
  yielded: string[];
  laterLinks: LaterLink[];
  pathLinks: PathLink[];
  /** The paths of the pages that are drafts until those links are resolved. */
  drafts: string[];
}

export interface LinkedFilesJob {
  jobContext: JobContext;
  wanted: WantedFile[];
  /** The folders that get a page listing their source files. */
  folders: ShownFolder[];
  /** The paths of all public sources, one on each line. */
  publicPaths: string;
}

export interface WantedFile extends SourcePlace {
  /** The file's path on disk, if known. */
  file?: string;
  /** A member has already copied this source file, so only its highlighted page is needed. */
  isCopied?: boolean;
}

/** `bulk` holds the copied pages, as drafts. */
export type LinkedFilesOutcome = StepResult<LinkedFile[]>;

export interface LinkedFile {
  path: string;
  /** Present if the file is only a redirect page. */
  redirect?: PathLink;
  /** The file's links and images. */
  links?: PathLink[];
  /** Present if the file is a copied HTML page. */
  anchors?: string[];
}
