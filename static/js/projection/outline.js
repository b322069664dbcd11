// The results as a tree: containers, such as sections, around blocks, such as a paragraph, a table or a player.

export const main = document.querySelector("main");
export const results = () => document.querySelector("#document");
export const verdicts = () => document.querySelector("#verdicts");
export const isConcealing = () => main.matches(".concealing");

export const isContainer = (part) => part.matches("#document, #verdicts, section, .beside, details[open]");

/** What a container holds, apart from its heading. */
export const partsOf = (container) => [...container.children].filter((each) => !each.matches("header, h2, h3, h4, summary"));

export const blocksOf = (part) => (isContainer(part) ? partsOf(part).flatMap(blocksOf) : [part]);

/** The containers around a block, from the nearest. */
export const containersOf = ({ parentNode }) => (isContainer(parentNode) ? [parentNode, ...containersOf(parentNode)] : []);

export function unmark(name) {
  for (const each of main.querySelectorAll(`.${name}`)) each.classList.remove(name);
}

export function mark(elements, name) {
  for (const each of elements) each.classList.add(name);
}
