// A PNG from an SVG, by a canvas. As sharp and at most as large as those of `app/render/drawing/picture.py`.

const SCALE = 3; // 288 dots an inch
const MOST_PIXELS = 16_000_000; // iOS leaves a larger canvas blank
const LONGEST_SIDE = 30_000;
const PROBE = [40, 120, 200];
const NOISE = 8; // what a browser may add to a colour, against fingerprinting

/** In memory, since a graphics card holds less. */
const penFor = (width, height) => Object.assign(document.createElement("canvas"), { width, height }).getContext("2d", { willReadFrequently: true });

function fill(pen, colour) {
  pen.fillStyle = colour;
  pen.fillRect(0, 0, pen.canvas.width, pen.canvas.height);
}

/** A browser that is set to resist fingerprinting gives stripes or a blank for any canvas, and no error. */
function canBeRead() {
  const pen = penFor(1, 1);
  fill(pen, `rgb(${PROBE})`);
  const { data } = pen.getImageData(0, 0, 1, 1);
  return PROBE.every((value, at) => Math.abs(data[at] - value) <= NOISE);
}

/** `svg` is a text or bytes. Resolves to a blob, or rejects if this browser cannot make it. */
export async function toPng(svg, ground = "transparent") {
  if (!canBeRead()) throw new Error("The canvas cannot be read");
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const sides = [image.width, image.height];
  const scale = Math.min(SCALE, Math.sqrt(MOST_PIXELS / (image.width * image.height)), LONGEST_SIDE / Math.max(...sides));
  const [width, height] = sides.map((side) => Math.max(Math.floor(side * scale), 1));
  const pen = penFor(width, height);
  fill(pen, ground);
  pen.drawImage(image, 0, 0, width, height);
  const png = await new Promise((resolve) => pen.canvas.toBlob(resolve));
  pen.canvas.width = 0; // Safari counts a canvas against its quota until it is collected
  if (!png) throw new Error("The canvas is too large");
  return png;
}
