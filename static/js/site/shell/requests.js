// What HTTP does between a page and a server: bodies, the cookie, the language, redirections.

import { cookie, setCookie } from "./cookie.js";
import { ask } from "./lending.js";
import { painted } from "./pictures.js";
import { addressOf } from "./site.js";

/** The type and the bytes of a body, as the browser would send them. */
export async function encoded(body) {
  const message = new Response(body);
  const type = message.headers.get("Content-Type") ?? "";
  return { type, body: await message.arrayBuffer() };
}

/** Resolves to the answer, or to the reason why there is none. */
async function attempt(address, posted, refusal, { signal, onProgress }) {
  const request = () => ({
    method: posted ? "POST" : "GET",
    address,
    headers: { "content-type": posted?.type ?? "", cookie: cookie(), "accept-language": navigator.languages.join(",") },
    body: posted?.body ?? new ArrayBuffer(0),
    refusal,
  });
  const answer = { address, posted, chunks: [] };
  const onPart = ({ head, chunk }) => {
    if (chunk) {
      answer.chunks.push(chunk);
      return onProgress?.(answer);
    }
    Object.assign(answer, { status: head.status, headers: new Map(head.headers.map(([name, value]) => [name.toLowerCase(), value])) });
    if (answer.headers.has("set-cookie")) setCookie(answer.headers.get("set-cookie"));
  };
  return (await ask(request, { onPart, hasLeft: () => signal?.aborted })) ?? answer;
}

/**
 * Resolves to `{address, posted, status, headers, chunks}`, after any redirection. `posted` is what `encoded` gives.
 * `onProgress` sees the answer as it grows. A request that ends the worker is sent again, for the application to say why.
 * Should that end it too, the engine waits for the person to try again, and the request starts over.
 */
export async function send(address, posted, options = {}, refusal = "") {
  const answer = await attempt(address, posted, refusal, options);
  options.signal?.throwIfAborted();
  if (answer === "moved") return send(address, posted, options, refusal);
  if (typeof answer === "string") return send(address, posted, options, refusal ? "" : answer);
  const next = answer.headers.get("location");
  if (next) return send(addressOf(next, address), undefined, options);
  const whole = await painted(answer);
  options.signal?.throwIfAborted();
  return whole ?? send(address, posted, options, "canvas");
}

export const blobOf = ({ chunks, headers }) => new Blob(chunks, { type: headers.get("content-type") });

export function textOf({ chunks }) {
  const decoder = new TextDecoder();
  return chunks.map((chunk) => decoder.decode(chunk, { stream: true })).join("") + decoder.decode();
}
