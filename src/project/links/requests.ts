/** Asks servers whether addresses exist. This is the only code in bdoc that uses the network. */
import { setTimeout as sleep } from "node:timers/promises";
import pLimit, { type LimitFunction } from "p-limit";

/** `refused` means that the server rejects automated requests, so the link's state is unknown. */
export type Answer = { state: "alive" } | { state: "dead" | "refused"; reason: string };

export interface RetryTiming {
  /** The time limit for one request, including its redirects. */
  timeoutMs: number;
  /** The pause before the second try, unless the server names a time. It doubles for the third. */
  pauseMs: number;
  /** A server that asks for a longer wait isn't asked again. */
  longestWaitMs: number;
}

const DEFAULT_TIMING: RetryTiming = { timeoutMs: 15_000, pauseMs: 1000, longestWaitMs: 60_000 };
const TRIES = 3;
const AT_ONCE_PER_HOST = 4;
const AT_ONCE = 32;
const REFUSALS = [401, 403, 407, 429, 451];

interface Host {
  limit: LimitFunction;
  /** The earliest time for the next request, from the server's `Retry-After`. */
  notBefore: number;
}

export class Requests {
  readonly #hosts = new Map<string, Host>();
  readonly #limit = pLimit(AT_ONCE);

  constructor(private readonly timing = DEFAULT_TIMING) {}

  async ask(url: string): Promise<Answer> {
    if (!URL.canParse(url)) return { state: "dead", reason: "it isn't a valid URL" };
    const { host: name } = new URL(url);
    const host = this.#hosts.get(name) ?? { limit: pLimit(AT_ONCE_PER_HOST), notBefore: 0 };
    this.#hosts.set(name, host);
    return host.limit(() => this.#askWithRetries(url, host));
  }

  async #askWithRetries(url: string, host: Host): Promise<Answer> {
    const { pauseMs, longestWaitMs } = this.timing;
    for (let tries = 1; ; tries++) {
      if (host.notBefore - Date.now() > longestWaitMs)
        return { state: "refused", reason: "the server asks for a long wait" };
      if (host.notBefore > Date.now()) await sleep(host.notBefore - Date.now());
      const { answer, mayChange, waitMs } = await this.#limit(() => this.#request(url));
      if (waitMs !== undefined) host.notBefore = Math.max(host.notBefore, Date.now() + waitMs);
      if (!mayChange || tries === TRIES) return answer;
      if (waitMs === undefined) await sleep(pauseMs * tries);
    }
  }

  /** Many servers answer `HEAD` wrongly, so this uses `GET` and drops the body. */
  async #request(url: string): Promise<{ answer: Answer; mayChange?: boolean; waitMs?: number }> {
    try {
      const signal = AbortSignal.timeout(this.timing.timeoutMs);
      const { ok, status, headers, body } = await fetch(url, { signal, headers: { "user-agent": "bdoc" } });
      await body?.cancel();
      if (ok) return { answer: { state: "alive" } };
      const mayChange = status === 408 || status === 429 || status >= 500;
      return {
        answer: { state: REFUSALS.includes(status) ? "refused" : "dead", reason: `the server answers ${status}` },
        mayChange,
        waitMs: mayChange ? waitIn(headers.get("retry-after")) : undefined,
      };
    } catch (error) {
      const { name, message, cause } = error as Error & { cause?: NodeJS.ErrnoException };
      const reason = name === "TimeoutError" ? "no answer came in time" : (cause?.code ?? cause?.message ?? message);
      return { answer: { state: "dead", reason }, mayChange: true };
    }
  }
}

/** `Retry-After` gives seconds or a date. */
function waitIn(header: string | null): number | undefined {
  const wait = /^\d+$/.test(header ?? "") ? Number(header) * 1000 : Date.parse(header ?? "") - Date.now();
  return Number.isNaN(wait) ? undefined : Math.max(wait, 0);
}
