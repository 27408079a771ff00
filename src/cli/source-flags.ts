import { type Command, InvalidArgumentError, Option } from "commander";
import type { BuildOptions } from "../project/request.js";

/** The flags that say how to read a project. */
export interface SourceFlags {
  config?: string;
  define?: Record<string, string>;
  includePath?: string[];
  param?: Record<string, string>;
  imageLocation?: string;
  strict?: boolean;
  safe?: boolean;
  cache: boolean;
  msErrors?: boolean;
  only?: string[];
}

export function withSourceFlags(command: Command): Command {
  return command
    .option("--config <file>", "read settings from this file instead of bdoc.toml")
    .option("-D, --define <name[=value]>", "define a QuickBook macro or an AsciiDoc attribute", addAssignment)
    .addOption(includeOption())
    .option("--param <name=value>", "set a BoostBook stylesheet parameter", addParam)
    .option("--image-location <dir>", "also search this folder for images")
    .addOption(onlyOption())
    .option("--strict", "treat warnings as errors")
    .option("--safe", "for untrusted sources: read only inside the project, run nothing, drop raw HTML")
    .option("--no-cache", "do not read or write the cache")
    .option("--ms-errors", "print locations as file(line,column), for Visual Studio");
}

export function optionsFrom(input: string | undefined, flags: SourceFlags): BuildOptions {
  const { config, define, includePath, param, imageLocation, strict, safe, cache, only } = flags;
  return {
    input,
    config,
    defines: define,
    includePaths: includePath,
    params: param,
    imageLocation,
    strict,
    safe,
    cache,
    only,
  };
}

export function includeOption(): Option {
  return new Option("-I, --include-path <dir>", "also search this folder for included and imported files").argParser(
    (folder, folders: string[] = []) => [...folders, folder],
  );
}

export function onlyOption(): Option {
  return new Option("--only <names>", "in a site of several projects, select only these, such as json,url").argParser(
    addNames,
  );
}

/** Parses a repeatable flag whose value is a comma-separated list. */
export function addNames(names: string, known: string[] = []): string[] {
  return [...known, ...names.split(",").filter(Boolean)];
}

function addAssignment(assignment: string, known: Record<string, string> = {}): Record<string, string> {
  const [name = "", ...value] = assignment.split("=");
  if (name.trim() === "") throw new InvalidArgumentError("It has no name.");
  return { ...known, [name.trim()]: value.join("=") };
}

function addParam(assignment: string, known?: Record<string, string>): Record<string, string> {
  if (!assignment.includes("=")) throw new InvalidArgumentError("Write it as NAME=VALUE.");
  return addAssignment(assignment, known);
}
