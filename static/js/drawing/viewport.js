// The part of the plane that the board shows. It holds still during edits, for as long as the drawing fits in it.

const MARGIN = 28;
const PLAIN_HEIGHT = 400; // a taller board, as on a projector, magnifies
const SMALLEST = matchMedia("(pointer: coarse)").matches ? 0.66 : 0.55; // past this, it scrolls
const ORIGIN = { left: 0, top: 0, right: 0, bottom: 0 };
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

export class Viewport {
  scale = 1;
  #chosen = 0; // the scale that the user zoomed to
  #frame = null;
  #bounds = null;

  constructor(board, svg) {
    Object.assign(this, { board, svg });
    let size = "";
    new ResizeObserver(() => {
      const now = `${board.offsetWidth} ${board.offsetHeight}`;
      if (board.offsetWidth && now !== size) this.#fit();
      if (board.offsetWidth) size = now;
    }).observe(board);
  }

  hold(bounds, isNew) {
    this.#bounds = bounds;
    if (isNew) this.#chosen = 0;
    const frame = this.#frame;
    const spills = bounds && frame && (bounds.left < frame.left || bounds.top < frame.top || bounds.right > frame.right || bounds.bottom > frame.bottom);
    if (isNew || !frame || spills) this.#fit();
  }

  zoom(factor) {
    this.#chosen = clamp(this.scale * factor, 0.3, 3);
    this.#fit();
    const { board } = this;
    board.scrollTo((board.scrollWidth - board.clientWidth) / 2, (board.scrollHeight - board.clientHeight) / 2);
  }

  #fit() {
    const [width, height] = [this.board.offsetWidth, this.board.offsetHeight];
    if (!width) return void (this.#frame = null);
    const { left, top, right, bottom } = this.#bounds ?? ORIGIN;
    const needed = [right - left + 2 * MARGIN, bottom - top + 2 * MARGIN];
    const natural = clamp(Math.min(height, width) / PLAIN_HEIGHT, 1, 1.8);
    this.scale = this.#chosen || clamp(Math.min(width / needed[0], height / needed[1]), SMALLEST, natural);
    const [across, down] = [Math.max(width / this.scale, needed[0]), Math.max(height / this.scale, needed[1])];
    const [x, y] = [(left + right - across) / 2, (top + bottom - down) / 2];
    this.#frame = { left: x, top: y, right: x + across, bottom: y + down };
    this.svg.setAttribute("viewBox", `${x} ${y} ${across} ${down}`);
    this.svg.setAttribute("width", Math.floor(across * this.scale));
    this.svg.setAttribute("height", Math.floor(down * this.scale));
  }

  /** How wide a row of states can be without shrinking the drawing much. */
  get rowWidth() {
    return Math.max(this.board.offsetWidth / Math.max(this.scale, 1) - 160, 260);
  }

  toPlane({ clientX, clientY }) {
    return new DOMPoint(clientX, clientY).matrixTransform(this.svg.getScreenCTM().inverse());
  }

  toScreen({ x, y }) {
    return new DOMPoint(x, y).matrixTransform(this.svg.getScreenCTM());
  }

  /** The nearest place where a whole state shows. */
  within({ x, y }) {
    const { left, top, right, bottom } = this.#frame;
    return { x: Math.round(clamp(x, left + MARGIN, right - MARGIN)), y: Math.round(clamp(y, top + MARGIN, bottom - MARGIN)) };
  }

  /** Scrolls the board, never the page. */
  reveal(spot) {
    const [{ x, y }, box, room] = [this.toScreen(spot), this.board.getBoundingClientRect(), MARGIN * this.scale];
    this.board.scrollBy(x - clamp(x, box.left + room, box.right - room), y - clamp(y, box.top + room, box.bottom - room));
  }
}
