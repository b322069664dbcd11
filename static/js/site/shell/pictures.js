// Graphviz makes no PNG in a browser. Where a file should be or hold one, the engine gives an SVG, which is painted here.

import { toPng } from "../../png.js";

const EMBEDDED = /(<img [^<>]*src=")data:image\/svg\+xml;base64,([^"]*)/; // as `app/render/standalone.py` writes it

function dataAddress(blob) {
  const reader = new FileReader();
  reader.readAsDataURL(blob);
  return new Promise((resolve) => (reader.onloadend = () => resolve(reader.result)));
}

/** A figure that cannot be painted stays an SVG, as on a server without Graphviz. */
function embedded(base64) {
  const svg = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
  return toPng(svg).then(dataAddress, () => `data:image/svg+xml;base64,${base64}`);
}

/** One figure at a time, since a canvas may take 64 MB. */
async function withEmbeddedPngs(html) {
  const parts = (await html.text()).split(EMBEDDED); // a text, the start of an image, its data, a text…
  for (let at = 2; at < parts.length; at += 3) parts[at] = await embedded(parts[at]);
  return new Blob(parts, { type: html.type });
}

async function withBody(answer, blob) {
  const headers = new Map([...answer.headers, ["content-type", blob.type], ["content-length", String(blob.size)]]);
  return { ...answer, headers, chunks: [new Uint8Array(await blob.arrayBuffer())] };
}

/** Resolves to the answer as a server gives it; to null if it is a PNG that this browser cannot make. */
export async function painted(answer) {
  const type = answer.headers.get("content-type");
  const extension = answer.headers.get("content-disposition")?.match(/\.(\w+)"?$/)?.[1];
  const body = () => new Blob(answer.chunks, { type });
  if (extension === "png") return toPng(body()).then((png) => withBody(answer, png), () => null);
  if (extension === "html" && type.startsWith("text/html")) return withBody(answer, await withEmbeddedPngs(body()));
  return answer;
}
