// The drawing by keyboard. Left and right go through the states, up and down through the transitions that leave one.

const NUDGE = 12;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** The item after or before one, round and round. From none, the first or the last. */
const neighbour = (items, index, by) => items.at(index < 0 ? Math.min(by, 0) : (index + by) % items.length);

let legends = 0; // a page may hold several drawings

export function followKeys(board) {
  const legend = Object.assign(board.root.querySelector(".for-keys"), { id: `drawing-keys-${(legends += 1)}` });
  board.element.setAttribute("aria-describedby", legend.id);
  let nudged = null; // a run of moves is one step to undo

  function nextState(name, by) {
    const states = board.model.states.toSorted((one, other) => one.x - other.x || one.y - other.y);
    return neighbour(states, states.findIndex((state) => state.name === name), by).name;
  }

  function arrow([across, down], isShifted) {
    const { model, state, edge, link } = board;
    const name = state?.name ?? edge?.from;
    if (!model.states.length) return;
    if (link) return board.aim(nextState(link.to, across || down));
    if (isShifted && state) {
      board.move(name, { x: state.x + NUDGE * across, y: state.y + NUDGE * down }, nudged === name);
      return void (nudged = name);
    }
    if (across || name === undefined) return board.select({ name: nextState(name, across || down) }, { isAnnounced: true });
    const leaving = model.edges.filter(({ from }) => from === name);
    board.select(neighbour([{ name }, ...leaving], leaving.indexOf(edge) + 1, down), { isAnnounced: true });
  }

  /** After a transition is made, its source is what the next key is about. */
  const onState = (act) => () => {
    if (board.edge) board.select({ name: board.edge.from });
    if (board.state) act();
    else board.editor.say("selectFirst");
  };

  const actions = {
    n: () => board.add(),
    t: onState(() => board.aim()),
    i: onState(() => board.toggle("initial")),
    f: onState(() => board.toggle("final")),
    enter: () => (board.link ? board.connect(board.link.from, board.link.to) : board.rename()),
    f2: () => board.rename(),
    delete: () => board.remove(),
    backspace: () => board.remove(),
    escape: () => {
      if (board.link) board.editor.say("unchanged");
      board.select(board.link && board.selection);
    },
  };

  // Not `:focus-visible`, which someone with a mouse would set off by typing a letter on an arrow.
  const useKeys = (isUsed) => board.element.classList.toggle("by-keys", isUsed);
  board.root.addEventListener("pointerdown", () => {
    nudged = null;
    useKeys(false);
  });
  board.root.addEventListener("keyup", ({ key }) => key === "Tab" && useKeys(true));
  board.element.addEventListener("keydown", (event) => {
    const [step, act] = [ARROWS[event.key], actions[event.key.toLowerCase()]];
    if (!(step && event.shiftKey)) nudged = null;
    if (event.ctrlKey || event.metaKey || event.altKey || !(step || act)) return;
    event.preventDefault();
    event.stopPropagation(); // or the arrows would also move a step player
    useKeys(true);
    if (step) arrow(step, event.shiftKey);
    else if (!event.repeat) act();
  });
}
