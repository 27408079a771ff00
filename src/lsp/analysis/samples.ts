/** Checks the samples of a saved file. */
import { createPatch } from "diff";
import { type CheckListener, type CheckRequest, checkProjects } from "../../project/check.js";
import { repairsIn } from "../../project/check-fix.js";
import { Overlay } from "../../samples/git/staged.js";
import { isBlocking, type ResultFault, shownFaults } from "../../samples/results.js";
import { decode } from "../../source/decode.js";
import { DiagnosticLog } from "../../source/diagnostics.js";
import { SourceReader } from "../../source/reader.js";
import type { Finding } from "../diagnostics.js";
import { type Job, requestFor } from "./reading.js";

export type SamplesJob = Job & { file: string };

/** Verifying a repair reads all the documents again, so the number of repairs is limited. */
const MOST_REPAIRS = 10;
const SILENT_LISTENER: CheckListener = { onProject() {}, onNote() {}, onResult() {} };

export async function checkSamples(job: SamplesJob): Promise<Finding[]> {
  const asked = requestFor(job);
  const overlay = new Overlay(asked.overlay);
  const request = { ...asked, overlay, run: true, within: job.file };
  const files = new SourceReader(new DiagnosticLog(), { overlay });
  const findings: Finding[] = [];
  let repairs = 0;
  for await (const { results } of checkProjects(request, SILENT_LISTENER)) {
    for (const result of results) {
      for (const fault of shownFaults(result)) {
        const { origin, rule = "sample", reason, note } = fault;
        findings.push({
          severity: isBlocking(result) ? "error" : "warning",
          code: rule,
          message: reason,
          details: note,
          origin,
          lineText: files.peek(origin.file)?.line(origin.line),
          repair: fault.repair && ++repairs <= MOST_REPAIRS ? await repairOf(fault, request, files) : undefined,
        });
      }
    }
  }
  return findings;
}

async function repairOf(
  { origin, repair }: ResultFault,
  request: CheckRequest,
  files: SourceReader,
): Promise<Finding["repair"]> {
  const repaired = repair && (await repairsIn([{ origin, repair }], request));
  if (!repair || !repaired?.made.length) return undefined;
  const patches = [...repaired.contents].map(([file, bytes]): [string, string] => {
    const before = files.peek(file);
    const after = decode(bytes, before?.encoding).text;
    return [file, createPatch("", before?.text ?? "", after, "", "", { context: 1 })];
  });
  return { title: repair.description.replace(/^./, (first) => first.toUpperCase()), patches };
}
