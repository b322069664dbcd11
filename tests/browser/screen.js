// What the room sees of a projection, measured from the page as drawn and not from how it was laid out.
() => {
  const LECTURERS_OWN = "#groups, #tab-bar, #controls, .transport, .paging, .zoom, .unseen, .as-read .heading, .bare thead";
  const NOT_PROJECTED = `${LECTURERS_OWN}, script, title, #player > :is(header, h2), .downloads, header > a, .player, details:not([open]) > :not(summary)`;
  const range = document.createRange();

  function textsOf(root) {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    const found = [];
    while (walker.nextNode()) if (walker.currentNode.data.trim()) found.push(walker.currentNode);
    return found;
  }

  function isWhole(text) {
    range.selectNode(text);
    const box = range.getBoundingClientRect();
    const slack = box.height / 5; // a line's box is taller than its ink
    const within = (frame) =>
      box.left >= frame.left - 1 && box.right <= frame.right + 1 && box.top >= frame.top - slack && box.bottom <= frame.bottom + slack;
    for (let each = text.parentElement; each !== document.body; each = each.parentElement) {
      if (getComputedStyle(each).overflow !== "visible" && !within(each.getBoundingClientRect())) return false;
    }
    return within(new DOMRect(0, 0, innerWidth, innerHeight));
  }

  const sizeOf = ({ parentElement: holder }) => parseFloat(getComputedStyle(holder).fontSize) * (holder.getScreenCTM?.().a ?? 1);
  const isIn = (selector) => (text) => text.parentElement.closest(selector);
  const not = (test) => (text) => !test(text);
  const words = (texts) => texts.slice(0, 5).map((text) => text.data);
  const isDrawn = (text) => text.parentElement.checkVisibility({ visibilityProperty: true });
  const main = document.querySelector("main");
  const due = new Set(["#verdicts", "#document"].flatMap((id) => textsOf(main.querySelector(id))).filter(not(isIn(NOT_PROJECTED))));
  const report = { screens: 0, cut: [], small: [], followed: [] };

  const [previous, next] = main.querySelectorAll("[data-turn]");
  while (!previous.disabled) previous.click();
  for (let isLast = false; !isLast; next.click()) {
    // A map is the plan of the close-ups that follow it, and each of those shows a part of the drawing.
    const drawn = textsOf(main).filter(isDrawn).filter(not(isIn(".map, textarea, .unseen, .as-read .heading, .bare thead")));
    const cut = drawn.filter(not(isWhole));
    for (const text of drawn) if (!cut.includes(text)) due.delete(text);
    report.cut.push(...words(cut.filter(not(isIn(".framed, .stages")))));
    report.followed.push(...words(cut.filter(isIn(".stages")).filter(not(isIn(".listing")))));
    report.small.push(...words(drawn.filter(not(isIn(LECTURERS_OWN))).filter((text) => sizeOf(text) < 15.9)));
    report.screens += 1;
    isLast = next.disabled;
  }
  return { ...report, missed: words([...due]) };
}
