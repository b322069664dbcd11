// Several windows on one student's sheet. A platform tells each only what it held at that window's launch, so they would
// write over each other. The latest goes on, and the others stop and hand it their work.

/**
 * `stop(state)` hears of a later window, and of the state that it was given. `take(spare)` gets the work of an earlier
 * one, and `follow(values)` what another has saved. Returns what calls them in the other windows.
 */
export function joinWindows(platform, handlers) {
  if (platform.obstacle) return () => {};
  const channel = new BroadcastChannel(JSON.stringify(["syntagme.homework", location.pathname, platform.student]));
  channel.onmessage = ({ data: [name, value] }) => handlers[name](value);
  addEventListener("pagehide", () => (channel.onmessage = null));
  const tell = (name, value) => channel.postMessage([name, value]);
  tell("stop", platform.state);
  return tell;
}
