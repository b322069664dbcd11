// Sizes of type on a projector, and the place of the grammar beside the results.

import { isConcealing, main, results } from "./outline.js";

const STEPS = [1, 1.0625, 1.125, 1.25, 1.375, 1.5, 1.75]; // the sizes that are tried, as multiples of the floor
const LARGEST_HIDDEN = 1.375; // a blank table leaves room for its answers
const LARGEST_DESK = 1.375;
const LARGEST_BROKEN_DESK = 1.25; // one whose lines wrap at any size
const SIDE_SHARE = 0.3; // of the width
const TOP_SHARES = { top: 0.14, "top-small": 0.2 }; // of the height

export const desk = main.querySelector(".desk");

/** The smallest type that the back of a room can read: 16 pixels at 1280×720, and as much of any larger screen. */
export const floor = () => Math.max(16, Math.min(innerWidth / 80, innerHeight / 45));
export const sizes = () => STEPS.filter((step) => step <= LARGEST_HIDDEN || !isConcealing());

export const overflows = (box) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1;

/** Sizes are set where they are used: on `main`, each change would restyle the whole page. */
export function setSize(element, size, name = "font-size") {
  element.style.setProperty(name, `${size * floor()}px`);
}

/** The last of some ascending values that passes a test, which the others before it pass too. */
export function largest(values, passes) {
  let [low, high] = [-1, values.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (passes(values[middle])) low = middle;
    else high = middle;
  }
  return values[low];
}

function fitsAtTheSide() {
  main.dataset.desk = "side";
  const fits = (size) => {
    setSize(desk, size, "--side-size");
    return !overflows(desk);
  };
  const fitsUnbroken = (size) => fits(size) && desk.offsetWidth < SIDE_SHARE * innerWidth - 1;
  const upTo = (most) => STEPS.filter((step) => step <= most);
  return fits(largest(upTo(LARGEST_DESK), fitsUnbroken) ?? largest(upTo(LARGEST_BROKEN_DESK), fits) ?? 1);
}

function fitsOnTop(place, share) {
  main.dataset.desk = place;
  const fits = (columns) => {
    desk.style.setProperty(`--${place}-columns`, columns);
    return !overflows(desk);
  };
  const most = largest([1, 2, 3, 4, 5, 6], fits) ?? 1;
  return fits(most) && desk.offsetHeight <= share * innerHeight;
}

/** The columns that let the grammar fill a screen of its own with the largest type. Returns false if none hold it. */
export function fitDeskAlone() {
  const fits = (columns, size) => {
    desk.style.setProperty("--alone-columns", columns);
    setSize(desk, size, "--alone-size");
    return ![desk, ...desk.querySelectorAll(".rules > *")].some((each) => each.scrollWidth > each.clientWidth + 1) && !overflows(desk);
  };
  const options = [1, 2, 3].map((columns) => ({ columns, size: largest(STEPS, (size) => fits(columns, size)) ?? 0 }));
  const { columns, size } = options.find((each) => each.size >= LARGEST_DESK) ?? options.reduce((a, b) => (b.size > a.size ? b : a));
  return fits(columns, size || 1);
}

/** The places where the whole grammar is legible, the best first. */
export function deskPlaces() {
  setSize(main, 1, "--floor");
  const above = Object.keys(TOP_SHARES).filter((place) => fitsOnTop(place, TOP_SHARES[place]));
  return fitsAtTheSide() ? ["side", ...above] : above;
}

/** Tells the style sheet how many times its smallest and its largest label each drawing is wide. */
export function measureDrawings() {
  for (const picture of results().querySelectorAll(".canvas > svg:not([data-smallest])")) {
    const labels = [...picture.querySelectorAll("text, tspan")].filter((each) => each.textContent.trim());
    const sized = labels.map((each) => parseFloat(each.closest("[font-size]")?.getAttribute("font-size") ?? 16));
    const distinct = sized.length ? [...new Set(sized)] : [16];
    Object.assign(picture.dataset, { smallest: Math.min(...distinct), largest: Math.max(...distinct) });
    for (const label of ["smallest", "largest"]) {
      picture.style.setProperty(`--in-${label}`, picture.viewBox.baseVal.width / picture.dataset[label]);
    }
  }
}
