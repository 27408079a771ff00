/** The root of a Boost tree: each library and each tool with a manual is a project, at its published address. */
import path, { posix } from "node:path";
import type { SourceReader } from "../../source/reader.js";
import { namesIn, portableRelative } from "../../util/paths.js";
import { type LibraryEntry, METADATA, readMetadata } from "../portal/boost-metadata.js";
import type { Member, SourceFolder } from "../portal/plan.js";
import { pathFrom, TreeFiles } from "../portal/tree-files.js";
import type { Layout, LayoutContext } from "./layout.js";

/** The lists of libraries that Boost's own site has, and that the front page replaces. */
const FRONT_ALIASES = [
  "index.htm",
  "libs/libraries.htm",
  ...["libs", "tools", "doc/html", "doc/antora"].map((folder) => `${folder}/index.html`),
];

const EXAMPLES = /^(?:example|sample|tutorial)s?$/;

export const find: Layout["find"] = (root, context) => {
  const { files } = context;
  const homes = foldersIn(path.join(root, "libs"), files)
    .flatMap((folder) => [folder, ...foldersIn(folder, files)])
    .filter((folder) => files.isFile(path.join(folder, METADATA)));
  if (homes.length === 0) return undefined;
  // A checkout has no `boost` folder until "b2 headers" has run.
  const headerFolders = files.isFolder(path.join(root, "boost")) ? [] : homes.map((home) => path.join(home, "include"));
  const tree = new TreeFiles(root, headerFolders, files);
  const libraries = withoutRedirectedLibraries(
    homes.flatMap((home) => librariesIn(portableRelative(root, home), tree, context)),
  );
  const tools = foldersIn(path.join(root, "tools"), files)
    .filter((folder) => files.isFolder(path.join(folder, "doc")))
    .map((folder) => toolAt(portableRelative(root, folder), tree, files));
  const sourceFolders = sourceFoldersOf(homes, root, files);
  return {
    title: "Boost C++ Libraries",
    documents: [],
    portal: { members: [...libraries, ...tools], frontAliases: FRONT_ALIASES, headerFolders, sourceFolders },
    found: "a Boost tree, by its libraries' meta/libraries.json",
  };
};

function foldersIn(folder: string, files: SourceReader): string[] {
  return files
    .list(folder)
    .map((name) => path.join(folder, name))
    .filter((entry) => !path.basename(entry).startsWith(".") && files.isFolder(entry));
}

/** In a checkout each library has its own headers; a release has only the merged folder. */
function sourceFoldersOf(homes: string[], root: string, files: SourceReader): SourceFolder[] {
  const keyOf = (home: string): string => portableRelative(path.join(root, "libs"), home);
  const headers = homes.flatMap((home) =>
    foldersIn(path.join(home, "include"), files).map((folder) => ({
      folder,
      path: path.basename(folder),
      owner: keyOf(home),
    })),
  );
  const examples = homes.flatMap((home) =>
    [home, ...foldersIn(home, files).filter((folder) => path.basename(folder) !== "test" && !homes.includes(folder))]
      .flatMap((parent) => namesIn(parent).flatMap((name) => (EXAMPLES.test(name) ? path.join(parent, name) : [])))
      .map((folder) => ({ folder, path: portableRelative(root, folder), owner: keyOf(home) })),
  );
  return [...(headers.length > 0 ? headers : [{ folder: path.join(root, "boost"), path: "boost" }]), ...examples];
}

/** One repository may hold several libraries, which share its manual or each have a folder with their own. */
function librariesIn(home: string, tree: TreeFiles, context: LayoutContext): Member[] {
  const members = new Map<string, Member>();
  for (const entry of readMetadata(path.join(tree.root, home, METADATA), context)) {
    const documentation = entry.documentation ?? "";
    const url = tree.pageFor(pathFrom(documentation.startsWith("/") ? "" : `${home}/index.html`, documentation));
    const own = sublibraryAt(url, home, tree) ?? home;
    const member = members.get(own) ?? memberAt(own, entry.name, tree, context.files);
    if (!entry.hidden) member.listed.push(listingOf(entry, url));
    // The manual takes the name of the library whose key matches the folder.
    if (`libs/${entry.key}` === own) member.name = entry.name;
    members.set(own, member);
  }
  return [...members.values()].filter(({ listed }) => listed.length > 0 || hasOwnManual(home, tree, context.files));
}

function sublibraryAt(url: string, home: string, tree: TreeFiles): string | undefined {
  const folder = posix.dirname(url);
  return posix.dirname(folder) === home && posix.basename(folder) !== "doc" && tree.fileAt(url) ? folder : undefined;
}

/** Removes each library whose page only redirects into another's manual, and moves its front page entries there. */
function withoutRedirectedLibraries(members: Member[]): Member[] {
  return members.filter(({ home, address, listed }) => {
    if (address === undefined || address.startsWith(`${home}/`)) return true;
    const host = members.find((other) => address.startsWith(`${other.home}/`));
    host?.listed.push(...listed);
    return !host;
  });
}

function hasOwnManual(home: string, tree: TreeFiles, files: SourceReader): boolean {
  return files.isFolder(path.join(tree.root, home, "doc"));
}

function listingOf({ key, name, description, categories, standard }: LibraryEntry, url: string) {
  return { name, alias: posix.basename(key), description, categories, standard, url };
}

function toolAt(home: string, tree: TreeFiles, files: SourceReader): Member {
  return {
    ...memberAt(home, undefined, tree, files),
    listed: [{ alias: posix.basename(home), categories: ["Tools"] }],
  };
}

function memberAt(home: string, name: string | undefined, tree: TreeFiles, files: SourceReader): Member {
  const index = tree.pageFor(home);
  const address = tree.fileAt(index) && tree.destinationOf(index);
  const startsAtTop = address !== undefined && posix.dirname(address) === home;
  return {
    key: home.replace(/^libs\//, ""),
    name,
    input: path.join(tree.root, home, hasOwnManual(home, tree, files) && !startsAtTop ? "doc" : ""),
    home,
    inPlace: true,
    address,
    listed: [],
  };
}
