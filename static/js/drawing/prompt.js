// The small field that opens on the drawing, for a name or for the letters of a transition.

import { Refusal } from "./finite.js";

const GAP = 4;

/** On the spot, or else just above or below a rectangle: the place in the frame that hides least of them, then the nearest. */
function clearPlace(spot, { width, height }, frame, rectangles) {
  const within = (start, size, least, most) => Math.max(Math.min(start, most - size - GAP), least + GAP);
  const shared = (start, size, least, most) => Math.max(Math.min(start + size, most) - Math.max(start, least), 0);
  const left = within(spot.x - width / 2, width, frame.left, frame.right);
  const wanted = spot.y - height / 2;
  const hidden = (top) => rectangles.reduce((sum, each) => sum + shared(left, width, each.left, each.right) * shared(top, height, each.top, each.bottom), 0);
  const tops = [wanted, ...rectangles.flatMap((each) => [each.top - height - GAP, each.bottom + GAP])].map((top) => within(top, height, frame.top, frame.bottom));
  return { left, top: tops.sort((one, other) => hidden(one) - hidden(other) || Math.abs(one - wanted) - Math.abs(other - wanted))[0] };
}

export class Prompt {
  #asked = null;

  constructor(box, board, say) {
    Object.assign(this, { box, board, say, input: box.querySelector("input") });
    box.addEventListener("mousedown", (event) => event.target !== this.input && event.preventDefault()); // the focus stays
    box.addEventListener("focusout", ({ relatedTarget }) => document.hasFocus() && !box.contains(relatedTarget) && this.leave());
    box.addEventListener("keydown", (event) => {
      if (event.isComposing || (event.key !== "Escape" && (event.key !== "Enter" || event.target !== this.input))) return;
      event.preventDefault();
      event.stopPropagation();
      if (event.key === "Enter") this.#accept();
      else this.#close().cancel();
    });
    box.querySelector("[data-accept]").addEventListener("click", () => this.#accept());
    box.querySelector("[data-epsilon]").addEventListener("click", () => {
      const typed = this.input.value.replace(/[\s,]+$/, "");
      this.input.value = typed ? `${typed}, ε` : "ε";
      this.#accept();
    });
  }

  get isOpen() {
    return Boolean(this.#asked);
  }

  /** `take` checks what was typed, and returns what to do or throws a `Refusal`. With `adds`, typing goes on after the value.
   * It opens as near the spot as it can without covering a rectangle of `keptClear`. */
  open(spot, asked) {
    const { box, input } = this;
    this.#asked = asked;
    Object.assign(input, { value: asked.value, ariaLabel: asked.label, ariaInvalid: null, placeholder: asked.isLabel ? "ε" : "" });
    box.querySelector("[data-epsilon]").hidden = !asked.isLabel;
    box.hidden = false;
    const frame = box.offsetParent.getBoundingClientRect();
    const { left, top } = clearPlace(spot, box.getBoundingClientRect(), frame, asked.keptClear ?? []);
    box.style.left = `${left - frame.left}px`;
    box.style.top = `${top - frame.top}px`;
    input.focus({ preventScroll: true });
    input.setSelectionRange(asked.adds ? asked.value.length : 0, asked.value.length);
  }

  /** Going elsewhere keeps what was typed, if it can be taken. */
  leave() {
    if (!this.#asked) return;
    const isTouched = this.input.value.trim() && this.input.value !== this.#asked.value;
    if (!isTouched) this.#close().cancel();
    else this.#accept();
  }

  dismiss() {
    if (this.#asked) this.#close().cancel();
  }

  #accept() {
    try {
      const done = this.#asked.take(this.input.value);
      this.#close();
      done();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.input.ariaInvalid = "true";
      this.say(error.message, error.values, { isFault: true });
    }
  }

  #close() {
    const asked = this.#asked;
    this.#asked = null;
    if (this.box.contains(document.activeElement)) this.board.focus({ preventScroll: true });
    this.box.hidden = true;
    return asked;
  }
}
