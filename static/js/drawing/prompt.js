// The small field that opens on the drawing, for a name or for the letters of a transition.

import { Refusal } from "./finite.js";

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

  /** `take` checks what was typed, and returns what to do or throws a `Refusal`. With `adds`, typing goes on after the value. */
  open(spot, asked) {
    const { box, input } = this;
    this.#asked = asked;
    Object.assign(input, { value: asked.value, ariaLabel: asked.label, ariaInvalid: null, placeholder: asked.isLabel ? "ε" : "" });
    box.querySelector("[data-epsilon]").hidden = !asked.isLabel;
    box.hidden = false;
    const frame = box.offsetParent.getBoundingClientRect();
    const placed = (middle, size, room) => `${Math.max(Math.min(middle - size / 2, room - size - 4), 4)}px`;
    box.style.left = placed(spot.x - frame.left, box.offsetWidth, frame.width);
    box.style.top = placed(spot.y - frame.top, box.offsetHeight, frame.height);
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
