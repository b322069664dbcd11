// A copy of what the platform may lack: work that it has not confirmed, or had no room for. The browser keeps it for
// that student alone, in IndexedDB, since Moodle empties localStorage at each login.

const STORE = "spares"; // by package and student: {version: 1, over: [state], record, typed}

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

export const keptSpare = (platform) => withStore(platform, (store) => store.get(keyOf(platform)));

/** What hands a copy to the application, which merges it with the platform's state. */
export const fieldsOf = (spare) => (spare?.version === 1 ? { spare: spare.record, over: spare.over.join(" "), typed: spare.typed ?? "" } : {});

/** `state` is what the platform is to hold of that record. `typed` is the form, if it holds more than the record. */
export function keepSpare(platform, record, state, typed) {
  const over = [...platform.possibleStates, ...(state ? [state] : [])];
  const isNeeded = typed || (state && over.some((each) => each !== record));
  withStore(platform, (store) => {
    const request = isNeeded ? store.put({ version: 1, over, record, typed }, keyOf(platform)) : store.delete(keyOf(platform));
    store.transaction.commit?.(); // now, since the page may be about to close
    return request;
  });
}
