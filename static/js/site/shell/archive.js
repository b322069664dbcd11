// Opens the archives of `app/web/site/archive.py`.

/** The bytes of each file, by its path. It fails on an archive that is cut short or altered, since gzip has a checksum. */
export async function unpack(blob) {
  return split(new Uint8Array(await new Response(blob.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer()));
}

export function split(bytes) {
  let at = bytes.indexOf("\n".charCodeAt(0)) + 1;
  const index = JSON.parse(new TextDecoder().decode(bytes.subarray(0, at)));
  return new Map(index.map(([path, size]) => [path, bytes.subarray(at, (at += size))]));
}
