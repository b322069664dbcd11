// A copy of what the platform may lack: work that it has not confirmed, or had no room for. The browser keeps it for
// that student alone, in IndexedDB, since Moodle empties localStorage at each login.

const STORE = "spares"; // by package and student: {version: 1, over: [state], record}

const outcome = (request) => new Promise((resolve, reject) => Object.assign(request, { onsuccess: () => resolve(request.result), onerror: reject }));
const keyOf = ({ student }) => [location.pathname, student];
let database;

function open() {
  const request = indexedDB.open("syntagme.homework", 1);
  request.onupgradeneeded = () => request.result.createObjectStore(STORE);
  return outcome(request);
}

async function withStore(platform, use) {
  if (!platform.student || platform.obstacle) return;
  try {
    return await outcome(use((await (database ??= open())).transaction(STORE, "readwrite").objectStore(STORE)));
  } catch {} // storage is denied or full
}

/** The copy, unless the platform's state has changed since: on another computer, or by a new attempt. */
export async function latestRecord(platform) {
  const spare = await withStore(platform, (store) => store.get(keyOf(platform)));
  return spare?.version === 1 && spare.over.includes(platform.state) ? spare.record : platform.state;
}

/** `state` is what the platform is to hold of that record. */
export function keepSpare(platform, record, state) {
  const over = [...platform.possibleStates, state];
  const isNeeded = over.some((each) => each !== record);
  withStore(platform, (store) => (isNeeded ? store.put({ version: 1, over, record }, keyOf(platform)) : store.delete(keyOf(platform))));
}
