// The course platform, through the run-time API of SCORM 1.2.

const [STATE, SCORE, STATUS] = ["cmi.suspend_data", "cmi.core.score.raw", "cmi.core.lesson_status"];
export const PLACE = "cmi.core.lesson_location";
const BOUNDS = { "cmi.core.score.min": "0", "cmi.core.score.max": "100" };

/** The API is in a window around this one, or around the one that opened it. */
function findApi() {
  const around = (frame) => (!frame ? [] : frame.parent === frame ? [frame] : [frame, ...around(frame.parent)]);
  const frames = around(window);
  for (const frame of [...frames, ...around(frames.at(-1).opener)]) {
    try {
      if (frame.API?.LMSInitialize) return frame.API;
    } catch {} // it belongs to another site
  }
}

function timespan(milliseconds) {
  const seconds = Math.floor(milliseconds / 1000);
  const parts = [Math.min(Math.floor(seconds / 3600), 9999), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts.map((part) => String(part).padStart(2, "0")).join(":");
}

export class Platform {
  /** Why nothing can be recorded, if so: "absent", "closed", "preview", "review", or "elsewhere" once another window has taken over. */
  obstacle = "";
  student = "";
  #api = findApi();
  #accepted = { [STATE]: "", [SCORE]: "" }; // what the platform is known to hold
  #isInDoubt = false; // of the last commit
  #unconfirmed; // a state that was sent blindly

  constructor() {
    if (!this.#api) this.obstacle = "absent";
    else if (!this.#start()) this.obstacle = "closed";
    else if (this.#get("cmi.core.lesson_mode") === "review") this.obstacle = "review";
    else if (this.#get("cmi.core.lesson_mode") === "browse" || this.#get("cmi.core.credit") === "no-credit") this.obstacle = "preview";
    // A platform takes a sheet that is left with no status for a completed one.
    if (this.#accepted[STATUS] === "not attempted") this.#set({ [STATUS]: this.obstacle ? "browsed" : "incomplete" });
    if (!this.obstacle) this.#set({ "cmi.core.exit": "suspend" });
  }

  get state() {
    return this.#accepted[STATE];
  }

  /** Those that the next visit may find. */
  get possibleStates() {
    return [this.state, this.#unconfirmed ?? this.state];
  }

  get score() {
    return this.#accepted[SCORE];
  }

  get place() {
    return this.#accepted[PLACE] ?? "";
  }

  #call(name, ...values) {
    try {
      return String(this.#api[name](...values) ?? "");
    } catch {
      return "false";
    }
  }

  #get = (name) => this.#call("LMSGetValue", name);
  #set = (values) => Object.entries(values).every((pair) => this.#call("LMSSetValue", ...pair) === "true");
  #send = (values) => this.#set({ ...(SCORE in values && BOUNDS), ...values }) && this.#call("LMSCommit", "") === "true";

  /** A session that is already started will do. One whose state cannot be read must not be written over. */
  #start() {
    this.#call("LMSInitialize", "");
    const state = this.#get(STATE);
    if (this.#call("LMSGetLastError") !== "0") return false;
    this.student = this.#get("cmi.core.student_id");
    this.#accepted = { [STATE]: state, [SCORE]: this.#get(SCORE), [STATUS]: this.#get(STATUS), [PLACE]: this.#get(PLACE) };
    return true;
  }

  holds(values) {
    return !this.#isInDoubt && Object.entries(values).every(([name, value]) => this.#accepted[name] === value);
  }

  /**
   * Says whether the platform has the values. Moodle sends only those that changed since its last try, even a failed one,
   * so the old ones go first if that one is in doubt. Offline, it would say that all went well.
   */
  save(values) {
    if (this.holds(values)) return true;
    const old = { [STATE]: this.state, [SCORE]: this.score || "0", [STATUS]: "incomplete" };
    const isSaved = navigator.onLine && (!this.#isInDoubt || this.#send(old)) && this.#send(values);
    if (isSaved) Object.assign(this.#accepted, values);
    if (isSaved) this.#unconfirmed = undefined;
    this.#isInDoubt = !isSaved;
    return isSaved;
  }

  /** From a page that is hidden or being left, a platform cannot wait for its server: its answer means nothing. */
  saveBlindly(values) {
    if (this.holds(values)) return;
    this.#send(values);
    this.#isInDoubt = true;
    this.#unconfirmed = values[STATE];
  }

  /** What another window has saved, in case the platform commits this one's values by itself. */
  follow(values) {
    if (this.obstacle === "elsewhere") this.#set(values);
  }

  finish() {
    if (this.obstacle === "elsewhere") return; // it would commit
    if (!this.obstacle) this.#set({ "cmi.core.session_time": timespan(performance.now()) });
    this.#call("LMSFinish", "");
  }
}
