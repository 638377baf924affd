import { setTimeout as sleep } from "node:timers/promises";
import { MapError } from "./road-map.ts";

const ATTEMPTS = 3;

export interface Patience {
  /** For one answer. */
  timeoutSeconds: number;
  /** Before the second attempt; it doubles for the third. */
  pauseSeconds: number;
}

export interface Reply<Answer> {
  status: number;
  /** It is empty where the server sent no JSON. */
  answer: Partial<Answer>;
}

export interface Request {
  path: string;
  body?: object;
  signal?: AbortSignal;
}

/** Speaks HTTP with a routing server. */
export class ServerLine<Answer> {
  private readonly url: URL;
  private readonly patience: Patience;

  constructor(url: string, patience: Patience = { timeoutSeconds: 20, pauseSeconds: 0.5 }) {
    if (!URL.canParse(url))
      throw new MapError("map", "This is not a server's address. Write it like http://localhost:8002.");
    this.url = new URL(url);
    this.patience = patience;
  }

  /** A server that is busy or silent is asked again. One that refuses is not. */
  async ask(request: Request): Promise<Reply<Answer>> {
    for (let attempt = 1; ; attempt++) {
      const reply = await this.askOnce(request).catch((error: Error) => error);
      request.signal?.throwIfAborted();
      const isBusy = reply instanceof Error || reply.status === 429 || (reply.status >= 500 && reply.status !== 501);
      if (!isBusy) return reply;
      if (attempt === ATTEMPTS) throw this.failure(`${this.troubleOf(reply)}, in ${ATTEMPTS} attempts.`);
      await sleep(1000 * this.patience.pauseSeconds * 2 ** (attempt - 1));
    }
  }

  /** A redirect is not followed: the coordinates go only where the user has sent them. */
  async askOnce({ path, body, signal }: Request, mostSeconds = Infinity): Promise<Reply<Answer>> {
    const { origin, pathname, search, username, password } = this.url;
    const query = search && (path.includes("?") ? `&${search.slice(1)}` : search);
    const login = username && Buffer.from(decodeURIComponent(`${username}:${password}`)).toString("base64");
    const timeout = AbortSignal.timeout(1000 * Math.min(mostSeconds, this.patience.timeoutSeconds));
    const response = await fetch(`${origin}${pathname.replace(/\/$/, "")}/${path}${query}`, {
      method: body ? "POST" : "GET",
      body: body && JSON.stringify(body),
      headers: {
        ...(body && { "content-type": "application/json" }),
        ...(login && { authorization: `Basic ${login}` }),
      },
      redirect: "manual",
      signal: signal ? AbortSignal.any([signal, timeout]) : timeout,
    });
    const text = await response.text();
    // Reading it here also keeps the timer from being collected, since `any` holds it only weakly.
    timeout.throwIfAborted();
    try {
      return { status: response.status, answer: JSON.parse(text) ?? {} };
    } catch {
      return { status: response.status, answer: {} };
    }
  }

  /** The address may hold a key, so only its origin is shown. */
  failure(what: string): MapError {
    return new MapError(this.url.origin, `The routing server ${what}`);
  }

  private troubleOf(reply: Reply<Answer> | Error): string {
    if (!(reply instanceof Error)) return `answered with status ${reply.status}`;
    return reply.name === "TimeoutError"
      ? `did not answer within ${this.patience.timeoutSeconds} s`
      : "could not be reached";
  }
}
