// The explanation of a fact stands under the results, which are dealt out again in the room that it leaves.

import { main } from "./outline.js";
import { largest, overflows, setSize, sizes } from "./scale.js";

const SHARE = 0.36; // of the height: past this, the type is as small as it may be

/** A player has no room to give: there, it covers the half of the screen where the fact is not. */
function placeFor(fact) {
  if (!fact?.closest(".player")) return "under";
  return fact.getBoundingClientRect().top > innerHeight / 2 ? "over-top" : "over-bottom";
}

export function placeExplanation(fact) {
  const panel = document.querySelector(".why");
  if (!panel) return main.removeAttribute("data-why");
  main.dataset.why = placeFor(fact);
  const fits = (size) => {
    setSize(panel, size);
    return !overflows(panel) && panel.offsetHeight < SHARE * innerHeight;
  };
  fits(largest(sizes().slice(0, 5), fits) ?? 1);
}
