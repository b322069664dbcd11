// The notation of finite automata: what is typed in a small field, and the text of a whole model. Only the server reads texts.
// A label is a letter, or EPSILON. What cannot be taken throws a `Refusal`, which names a sentence of the wording.

export const EPSILON = "";
const EPSILONS = /^(?:[εϵλΛ]|eps|[eé]psilon|lambda)$/;
const PIECE = /"[^"]+"|'[^']+'(?=[\s,]|$)|[^\s,]+/g;
const RANGE = /^(?:[0-9](?:-|\.\.\.?|…)[0-9]|[a-z](?:-|\.\.\.?|…)[a-z]|[A-Z](?:-|\.\.\.?|…)[A-Z])$/;
const LONGEST_NAME = 60;

export class Refusal extends Error {
  constructor(sentence, values = {}) {
    super(sentence);
    this.values = values;
  }
}

const quoted = (name) => (name.includes('"') ? `'${name}'` : `"${name}"`);
const isQuoted = (piece) => /^(["']).+\1$/.test(piece);

function writable(name) {
  if (!name || name.length > LONGEST_NAME || /[\p{C}\p{Zl}\p{Zp}]/u.test(name)) throw new Refusal("badName");
  return name;
}

/** As a field shows it, so that it is taken back as it is. */
export function showLabel(label) {
  if (label === EPSILON) return "ε";
  return /[\s,]/.test(label) || EPSILONS.test(label) || isQuoted(label) ? quoted(label) : label;
}

/** `ab` may be two letters, a word or one letter: it needs quotes, unless the alphabet has it. */
export function takeLabels(typed, model) {
  const labels = (typed.match(PIECE) ?? ["ε"]).flatMap((piece) => {
    if (isQuoted(piece)) return writable(piece.slice(1, -1));
    if (EPSILONS.test(piece)) return EPSILON;
    if (model.alphabet.includes(piece) || [...piece].length === 1) return writable(piece);
    const [first, last] = [piece.charCodeAt(0), piece.charCodeAt(piece.length - 1)];
    if (!RANGE.test(piece) || first >= last) throw new Refusal("longLetter", { name: piece });
    return Array.from({ length: last - first + 1 }, (_, index) => String.fromCharCode(first + index));
  });
  if (typed.trim() === ",") return [","];
  return labels;
}

/** The head of a column holds one letter, of any length. */
export function takeLetter(typed) {
  const [piece = "", ...others] = typed.match(PIECE) ?? [];
  if (others.length || EPSILONS.test(piece)) throw new Refusal("oneLetter");
  return writable(isQuoted(piece) ? piece.slice(1, -1) : piece);
}

export const takeName = (typed) => writable(typed.trim());

export const showTargets = (names) =>
  names.map((name) => (/^(?:\{[^{}]*\}|\([^()]*\)|[^\s,{}()"']+'*)$/.test(name) && !/^[-–∅]$/.test(name) ? name : quoted(name))).join(", ");

/** Up to two ways to cut a text into the names of states. */
function cuts(text, { states }) {
  const from = { [text.length]: [[]] };
  for (let at = text.length - 1; at >= 0; at -= 1) {
    const names = states.map(({ name }) => name).filter((name) => text.startsWith(name, at));
    from[at] = names.flatMap((name) => from[at + name.length].map((rest) => [name, ...rest])).slice(0, 2);
  }
  return from[0];
}

/**
 * A cell of the table. `{1,2}` and `12` are one state if a row bears that name, and otherwise two, which `onCut` is told of.
 * A set lists no state twice, so `11` is a new one.
 */
export function takeTargets(typed, model, onCut) {
  const isState = (name) => model.states.some((state) => state.name === name);
  const pieces = typed.match(/"[^"]+"|'[^']+'(?=[\s,]|$)|\{[^{}]*\}|\([^()]*\)|[^\s,]+/g) ?? [];
  return pieces.flatMap((piece) => {
    if (isQuoted(piece)) return writable(piece.slice(1, -1));
    if (isState(piece)) return piece;
    if (/^\{[^{}]*\}$/.test(piece)) return takeTargets(piece.slice(1, -1), model, onCut);
    if (/^[-–∅]$/.test(piece)) return [];
    if (!/^[\p{L}\p{N}_]+'*$/u.test(piece)) throw new Refusal("noState", { name: piece });
    const [names, other] = cuts(writable(piece), model);
    if (other) throw new Refusal("manyCuts", { name: piece });
    if (!names || new Set(names).size < names.length) return piece;
    onCut(piece, names);
    return names;
  });
}

const lettersRead = (model) => [...new Set(model.edges.flatMap(({ labels }) => labels))].filter((label) => label !== EPSILON);

/** After an edit of the drawing. A letter goes with its last transition, or a slip of the finger would stay in the alphabet. */
export function withAlphabet(before, after) {
  const [old, read] = [lettersRead(before), lettersRead(after)];
  const kept = after.alphabet.filter((letter) => read.includes(letter) || !old.includes(letter));
  return { ...after, alphabet: [...new Set([...kept, ...read])] };
}

/** In a text, what the reader could clean away or take for markup is written by its code point. */
function literal(name) {
  const unsure = name.length > 1 ? /[^ -~À-ÿΑ-ω∅]|[\\"`$&<*|;]|_(?=_)|^,|,$/gu : /[^ -~À-ÿΑ-ω∅]|["|;,]/gu;
  return `"${name.replace(unsure, (character) => `\\u{${character.codePointAt(0).toString(16)}}`)}"`;
}

/** A list of transitions. The states and the alphabet are declared only if the other lines would lose one, or their order. */
export function write(model) {
  if (!model.states.length) return "";
  const state = (name) => (/^(?:[A-Za-z]?[0-9]+|[A-Za-z])'*$/.test(name) ? name : literal(name));
  const letter = (label) => (label === EPSILON ? "ε" : /^[A-DF-Za-df-z0-9]$/.test(label) ? label : literal(label)); // a bare e may be ε
  const names = (holds) => model.states.filter(holds).map(({ name }) => name);
  const list = (own) => own.map(state).join(", ") || "∅";
  const [all, initial] = [names(() => true), names((each) => each.initial)];
  const edges = all.flatMap((name) => model.edges.filter(({ from }) => from === name));
  const linked = edges.flatMap(({ from, to }) => [from, to]);
  const isImplied = (declared, met) => JSON.stringify(declared) === JSON.stringify([...new Set(met)]);
  const lines = [];
  const hasSets = all.some((name) => name.startsWith("{")); // undeclared, {1} could be another spelling of 1
  if (hasSets || !isImplied(all, [...initial, ...linked]) || new Set(linked).size < all.length) lines.push(`states: ${list(all)}`);
  if (!isImplied(model.alphabet, lettersRead({ edges }))) lines.push(`alphabet: ${model.alphabet.map(letter).join(", ")}`);
  lines.push(`initial: ${list(initial)}`, `final: ${list(names((each) => each.final))}`);
  for (const { from, to, labels } of edges) lines.push(...labels.map((label) => `${state(from)} ${letter(label)} ${state(to)}`));
  return lines.join("\n");
}
