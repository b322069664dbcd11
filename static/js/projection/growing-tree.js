// A tree that grows from its root, spaced by what it has so far: the gaps of the finished tree would tell what is to come.

const GAP = 22; // between two labels, in the drawing's units
const POINT = /(-?[\d.]+),(-?[\d.]+)/g;

/** The nodes on show, in preorder. An edge starts under its parent's label. */
function nodesOf(picture) {
  const edges = new Map([...picture.querySelectorAll(".edge")].map((edge) => [edge.dataset.node, edge.firstElementChild]));
  const nodes = [];
  for (const group of picture.querySelectorAll(".node:not(.unborn)")) {
    const [edge, box] = [edges.get(group.dataset.node), group.getBBox()];
    const node = { group, edge, x: box.x + box.width / 2, y: box.y, label: Math.round(box.width) + GAP, children: [] };
    if (edge) {
      const [x, y] = (edge.dataset.path ??= edge.getAttribute("d")).match(/-?[\d.]+/g).map(Number);
      node.parent = nodes.findLast((each) => each.y < y && Math.abs(each.x - x) < GAP / 4);
      node.parent?.children.push(node);
    }
    nodes.push(node);
  }
  return nodes;
}

/** Each subtree has a band of its own. Decorated trees and forests keep their places. */
export function respace(picture) {
  const nodes = picture.querySelector(".attribute") ? [] : nodesOf(picture);
  if (nodes[0]?.edge || nodes.slice(1).some(({ parent }) => !parent)) return;
  const below = ({ children }) => children.reduce((sum, child) => sum + child.width, 0);
  for (const node of nodes.toReversed()) node.width = Math.max(node.label, below(node));
  for (const node of nodes) {
    node.centre ??= 0;
    let left = node.centre - below(node) / 2;
    for (const child of node.children) {
      child.centre = left + child.width / 2;
      left += child.width;
    }
  }
  for (const { group, edge, parent, x, centre } of nodes) {
    group.setAttribute("transform", `translate(${centre - x})`);
    let rank = 0; // the first two points are at the parent
    edge?.setAttribute("d", edge.dataset.path.replace(POINT, (point, _, y) => `${rank++ < 2 ? parent.centre : centre},${y}`));
  }
}

export function restoreSpacing(picture) {
  for (const group of picture.querySelectorAll(".node[transform]")) group.removeAttribute("transform");
  for (const edge of picture.querySelectorAll("[data-path]")) edge.setAttribute("d", edge.dataset.path);
}
