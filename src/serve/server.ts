/** Serves a preview from memory. No request is ever turned into a path on disk. */
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import mime from "mime/lite";
import { percentDecoded } from "../ast/urls.js";
import type { OutputFile } from "../plugin/types.js";
import { UsageError } from "../source/diagnostics.js";
import { shippedFile } from "../util/paths.js";
import type { PageSource } from "./page-sources.js";
import type { Preview, Viewer } from "./preview.js";

const LOOPBACK = "127.0.0.1";
const USUAL_PORT = 4000;
const ANY_PORT = 0;
const LIVE_SCRIPT = "/.bdoc/live.js";
const LIVE_EVENTS = "/.bdoc/events";

const HTML = "text/html; charset=utf-8";
const TEXT = "text/plain; charset=utf-8";

interface Reply {
  status: number;
  headers: Record<string, string>;
  body: string | Uint8Array;
}

/** Returns the preview's URL. With no `port`, it uses any free port if the usual one is taken. */
export async function startServer(preview: Preview, port: number | undefined): Promise<string> {
  const server = createServer((request, response) => respond(request, response, preview));
  const listen = (number: number) => once(server.listen(number, LOOPBACK), "listening");
  await listen(port ?? USUAL_PORT).catch(({ code }: NodeJS.ErrnoException) => {
    if (port === undefined) return listen(ANY_PORT);
    const reason = code === "EADDRINUSE" ? "it's in use" : code;
    throw new UsageError(`can't listen on port ${port}: ${reason}. Choose another with --port`);
  });
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}

async function respond(request: IncomingMessage, response: ServerResponse, preview: Preview): Promise<void> {
  const [pathname = "/", query = ""] = (request.url ?? "/").split("?");
  const refusal = refusalOf(request);
  if (!refusal && pathname === LIVE_EVENTS) return streamStatus(response, addressOf(query), preview);
  const reply = refusal ?? (await replyFor(pathname, preview).catch((error: Error) => plain(500, error.message)));
  // The theme's fonts never change, and a reload is quicker without them.
  const caching = reply.headers["content-type"] === "font/woff2" ? "max-age=3600" : "no-store";
  response.writeHead(reply.status, { ...reply.headers, "cache-control": caching }).end(reply.body);
}

function refusalOf({ method, headers }: IncomingMessage): Reply | undefined {
  // Check the host to prevent DNS rebinding, by which another site could read the preview.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(headers.host ?? "")) return plain(403, "Ask for localhost.");
  return method === "GET" || method === "HEAD" ? undefined : plain(405, "The preview can only be read.");
}

function plain(status: number, body: string): Reply {
  return { status, headers: { "content-type": TEXT }, body };
}

function addressOf(pathname: string): string {
  return percentDecoded(pathname)
    .slice(1)
    .replace(/(?<=^|\/)$/, "index.html");
}

async function replyFor(pathname: string, preview: Preview): Promise<Reply> {
  const name = addressOf(pathname);
  // Wait for the full build only for a page or an unknown file, not for a draft's images.
  if (mediaTypeOf(name) === HTML || !preview.files.has(name)) await preview.caughtUp();
  const {
    files,
    status: { build },
  } = preview;
  if (pathname === LIVE_SCRIPT) return fileReply({ path: pathname, copyOf: shippedFile("themes/site/live.js") }, build);
  const file = files.get(name);
  if (file) return fileReply(file, build);
  const [front] = files.keys();
  const { page, successor = pathname === "/" ? front : undefined } = preview.gone.get(name) ?? {};
  if (successor)
    return {
      status: 302,
      headers: { location: `/${successor.split("/").map(encodeURIComponent).join("/")}` },
      body: "",
    };
  const notice = await readFile(shippedFile("themes/site/missing.html"), "utf8");
  const content = () =>
    notice.replace("{reason}", () => whyMissing(page).replace(/[<&]/g, (sign) => `&#${sign.charCodeAt(0)};`));
  return { ...(await fileReply({ path: "missing.html", content }, build)), status: 404 };
}

function whyMissing(page: PageSource | undefined): string {
  if (!page) return "The site has no such page, or has not been built yet.";
  const place = `${path.relative(process.cwd(), page.file)}:${page.line}`;
  return `“${page.title}” started at ${place}. That section is now gone, or is a part of another page. This tab will show it again if it comes back.`;
}

async function fileReply(file: OutputFile, build: string): Promise<Reply> {
  const type = mediaTypeOf(file.path);
  const content = "copyOf" in file ? await readFile(file.copyOf) : await file.content();
  const body = type === HTML ? `${Buffer.from(content)}<script src="${LIVE_SCRIPT}?${build}"></script>\n` : content;
  return { status: 200, headers: { "content-type": type }, body };
}

function mediaTypeOf(name: string): string {
  const type = mime.getType(name) ?? "application/octet-stream";
  return type.startsWith("text/") ? `${type}; charset=utf-8` : type;
}

function streamStatus(response: ServerResponse, address: string, preview: Preview): void {
  const send = (): boolean =>
    response.write(`data: ${JSON.stringify({ ...preview.status, warnings: preview.warnings.get(address) ?? [] })}\n\n`);
  response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
  send();
  preview.setMaxListeners(0).on("status", send);
  const viewer: Viewer = {
    address,
    showDraft: (html) => response.write(`event: draft\ndata: ${JSON.stringify(html)}\n\n`),
  };
  preview.viewers.add(viewer);
  response.on("close", () => preview.off("status", send).viewers.delete(viewer));
}
