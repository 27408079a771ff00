/** BoostBook as a tree of elements: what both the XML reader and QuickBook build, and the lowering reads. */
import type { Origin } from "../../../source/origin.js";

export type XmlNode = XmlElement | XmlText | XmlInstruction | XmlComment;

export interface XmlElement {
  type: "element";
  /** With its prefix, if any: `xi:include`. */
  name: string;
  attributes: Record<string, string>;
  children: XmlNode[];
  origin: Origin;
  /** On a listing or code from QuickBook: its source mode, which BoostBook has no attribute for. */
  language?: string;
  /** On a listing: the source file that it's an excerpt of. */
  importedFrom?: string;
}

export interface XmlText {
  type: "text";
  value: string;
  origin: Origin;
}

/** A processing instruction: `<?dbhtml filename="a.html"?>`. */
export interface XmlInstruction {
  type: "instruction";
  target: string;
  value: string;
  origin: Origin;
}

export interface XmlComment {
  type: "comment";
  value: string;
  origin: Origin;
}
