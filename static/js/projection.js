// The lecture hall: results on screens that a clicker turns, and that can start hidden and be revealed one at a time.

import { activePlayer } from "./player.js";
import { askedLink } from "./pointing.js";
import { conceal, hiddenUnits, hideLast, lastRevealed, reveal, revealingOrder } from "./projection/conceal.js";
import { blocksOf, main, results } from "./projection/outline.js";
import { largest, overflows, setSize, sizes } from "./projection/scale.js";
import { clearScreens, dealScreens, isWhole, showScreen } from "./projection/screens.js";

const KEYS = { PageDown: 1, PageUp: -1 };
const PROJECTOR_KEYS = { ...KEYS, ArrowRight: 1, ArrowDown: 1, " ": 1, ArrowLeft: -1, ArrowUp: -1 }; // clickers differ

let screens = []; // none outside projection
let current = 0;
let before = {}; // the view that was last shown

const isProjecting = () => main.matches(".projecting");
const isConcealing = () => main.matches(".concealing");
const isVisible = (element) => element.getClientRects().length > 0;
const visiblePlayer = () => (activePlayer() && isVisible(activePlayer().root) ? activePlayer() : null);

function turnTo(index) {
  current = Math.max(0, Math.min(index, screens.length - 1));
  showScreen(screens[current]);
  if (!visiblePlayer()) activePlayer()?.pause();
  const pager = document.querySelector("#pager");
  if (!pager) return;
  pager.hidden = screens.length < 2;
  pager.querySelector("output").value = isConcealing() ? current + 1 : `${current + 1} / ${screens.length}`;
  pager.querySelector('[data-turn="-1"]').disabled = current === 0;
  pager.querySelector('[data-turn="1"]').disabled = current === screens.length - 1;
}

function screenOf(element) {
  const holds = ({ blocks, without = [] }) =>
    blocks.some((block) => block.contains(element) || element.contains(block)) && !without.some((each) => each.contains(element));
  return screens.findIndex(holds);
}

/** Fits the results again, and shows the screen of an element; failing that, the screen of a given rank. */
function refit(element, rank = current) {
  if (!isProjecting()) {
    if (screens.length) clearScreens();
    screens = [];
    return activePlayer()?.draw();
  }
  screens = dealScreens();
  const found = element ? screenOf(element) : -1;
  turnTo(found >= 0 ? found : Math.max(rank, screens.findIndex((screen) => !screen.isGrammar)));
  fitExplanation();
}

/** The explanation takes the half of the screen where the clicked fact is not. */
function fitExplanation() {
  const panel = document.querySelector(".why");
  if (!panel) return;
  const fact = askedLink()?.getBoundingClientRect();
  panel.classList.toggle("above", fact?.top > innerHeight / 2);
  const fits = (size) => {
    setSize(panel, size);
    return !overflows(panel) && panel.offsetHeight < innerHeight / 2;
  };
  fits(largest(sizes().slice(0, 5), fits) ?? 1);
}

function show(unit) {
  const { elements } = reveal(unit);
  const answer = elements.find((each) => each.matches("tr, td") && each.textContent) ?? elements[0];
  const isInPlace = answer.matches('[data-reveal="cell"] td') && isVisible(answer) && isWhole(); // a cell that had its room moves nothing
  if (!isProjecting() || !isInPlace) refit(answer);
  if (isProjecting()) return;
  const last = elements.findLast((each) => each.matches("td")) ?? answer;
  for (const each of [last, answer]) each.scrollIntoView({ block: "nearest", inline: "nearest" });
}

/** The next unit to reveal from this screen on, unless a screen that is there already comes before it. */
function nextUnit() {
  if (!screens.length) return hiddenUnits()[0];
  const ranks = new Map(revealingOrder().flatMap(blocksOf).map((block, rank) => [block, rank]));
  const rankOf = (part) => ranks.get(part && blocksOf(part)[0]) ?? -1;
  const [screen, next] = screens.slice(current);
  if (screen.isGrammar) return undefined;
  const start = screen.blocks[0]?.closest("#document > *") ?? screen.blocks[0];
  const unit = hiddenUnits().find(({ block }) => rankOf(block) >= rankOf(start));
  if (!next) return unit ?? hiddenUnits()[0];
  const isInTheTable = unit?.block.dataset.reveal === "cell" && screen.blocks.includes(unit.block);
  return isInTheTable || (unit && rankOf(unit.block) < rankOf(next.blocks[0])) ? unit : undefined;
}

function forward() {
  const player = visiblePlayer();
  if (player && player.current < player.total - 1) return player.move("forward");
  const unit = nextUnit();
  if (unit) show(unit);
  else if (screens.length) turnTo(current + 1);
}

function back() {
  const [player, unit] = [visiblePlayer(), lastRevealed()];
  const seen = unit?.elements.find(isVisible);
  const isHere = unit && (!screens.length || (seen && screenOf(seen) === current)); // not on a later piece of it
  if (player?.current > 0 && (!isHere || unit.block === player.root)) {
    player.move("back");
  } else if (isHere) {
    hideLast();
    refit(unit.elements.find((each) => each.matches(".veiled")) ?? lastRevealed()?.elements[0]);
  } else if (screens.length) {
    turnTo(current - 1);
  }
}

/** What is too long even for a screen of its own scrolls before anything else moves. */
function scrolls(box, direction) {
  if (!overflows(box)) return false;
  const top = box.scrollTop;
  box.scrollBy(0, direction * 0.8 * box.clientHeight);
  return box.scrollTop !== top;
}

function advance(direction) {
  const panel = document.querySelector(".why");
  if (panel && isVisible(panel)) {
    if (!scrolls(panel, direction)) document.querySelector("#close").click();
  } else if (!scrolls(results(), direction)) {
    (direction > 0 ? forward : back)();
  }
}

function onKey(event) {
  const { key, target } = event;
  if (key === "Escape" && !document.querySelector(".why")) document.querySelector("#leave")?.click();
  const direction = (isProjecting() ? PROJECTOR_KEYS : isConcealing() ? KEYS : {})[key];
  const owners = key in KEYS ? "textarea" : `input, textarea, select${key === " " ? ", button, summary" : ""}`;
  if (!direction || event.altKey || event.ctrlKey || event.metaKey || target.matches(owners)) return;
  event.preventDefault();
  advance(direction);
}

function onClick({ target }) {
  if (target.closest("#project")) document.documentElement.requestFullscreen?.().catch(() => {});
  if (target.closest("#leave") && document.fullscreenElement) document.exitFullscreen();
  if (target.closest("#reveal")) forward();
  if (target.dataset.turn) turnTo(current + Number(target.dataset.turn));
  if (target.matches(".veiled")) show({ block: target.closest("figure"), elements: [target] });
}

function onShown() {
  const now = {
    tab: [...main.querySelectorAll(":is(.groups, .tabs) > [aria-current]")].map((each) => each.textContent).join(),
    subject: main.querySelector(".as-read")?.textContent,
    content: results().firstElementChild,
    player: activePlayer(),
    isConcealing: isConcealing(),
  };
  const isSameTab = now.tab === before.tab && now.subject === before.subject;
  const wasRunning = isSameTab && before.isConcealing && lastRevealed()?.block === before.player?.root;
  conceal(isSameTab && now.content === before.content && before.isConcealing);
  // A long run comes from the server in parts: its player is another, but the lecture goes on.
  const step = now.player?.current > 0 ? now.player.root : null;
  const unit = wasRunning && hiddenUnits().find(({ block }) => block === step);
  if (unit) reveal(unit);
  const isSameView = isSameTab && now.isConcealing === before.isConcealing;
  const inUse = document.activeElement.closest(".paging") ?? step;
  refit(isSameView && now.content === before.content ? null : inUse, isSameView ? current : 0);
  before = now;
}

export function startProjection() {
  onShown();
  document.addEventListener("shown", onShown);
  document.addEventListener("keydown", onKey);
  document.addEventListener("click", onClick);
  document.addEventListener("toggle", ({ target }) => isProjecting() && results().contains(target) && refit(target), true);
  addEventListener("resize", () => isProjecting() && refit(screens[current]?.without ? null : screens[current]?.blocks[0]));
}
