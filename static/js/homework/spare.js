// A copy of what the platform lacks: work that it refused, or had no room for. The browser keeps it for that student alone.

const keyOf = ({ student }) => `syntagme.homework ${location.pathname} ${student}`; // {version: 1, over, record}
const isKept = ({ student, obstacle }) => student && !obstacle;

/** The copy, unless the platform's state has changed since: on another computer, or by a new attempt. */
export function latestRecord(platform) {
  try {
    const { version, over, record } = JSON.parse(localStorage.getItem(keyOf(platform)));
    if (isKept(platform) && version === 1 && over === platform.state) return record;
  } catch {} // there is none, or storage is denied
  return platform.state;
}

export function keepSpare(platform, record) {
  if (!isKept(platform)) return;
  try {
    if (record === platform.state) localStorage.removeItem(keyOf(platform));
    else localStorage.setItem(keyOf(platform), JSON.stringify({ version: 1, over: platform.state, record }));
  } catch {}
}
