// Follows the server's changes, and says so when it cannot.
import { refresh } from "./view.js";

const indicator = document.getElementById("connection");
const banner = document.getElementById("lost");
const retryMs = 2000;
const silenceMs = 40000; // The server sends a heartbeat every 15 seconds.
const clockMs = 60000; // Keeps "5 min ago" true.

let source, timer, pending = 0, stale = false, refreshing = false, lastHeard = new Date();

function show(state, text) {
  indicator.dataset.state = state;
  indicator.textContent = text;
  banner.hidden = state !== "lost";
}

function hangUp() {
  source?.close();
  clearTimeout(timer);
}

function lose() {
  hangUp();
  banner.querySelector("time").textContent = lastHeard.toLocaleTimeString([], { hour: "2-digit", minute: "2-digit" });
  show("lost", "Offline");
  timer = setTimeout(connect, retryMs);
}

function hear() {
  clearTimeout(timer);
  timer = setTimeout(lose, silenceMs);
  lastHeard = new Date();
}

/** One refresh at a time, with a pause that grows with its cost, however fast changes come. */
async function catchUp() {
  stale = true;
  if (refreshing) {
    return;
  }

  refreshing = true;
  while (stale) {
    stale = false;
    const start = performance.now();
    await refresh().then(() => source.readyState === EventSource.OPEN && show(...(pending > 0 ? ["busy", "Replanning"] : ["live", "Live"])), lose);
    await new Promise(resolve => setTimeout(resolve, Math.max(400, 3 * (performance.now() - start))));
  }

  refreshing = false;
}

// A hidden tab lets go of its connection, as a browser has only six for each server.
function connect() {
  hangUp();
  if (document.hidden) {
    return;
  }

  timer = setTimeout(lose, silenceMs);
  source = new EventSource("/api/v1/changes");
  source.addEventListener("heartbeat", hear);
  source.addEventListener("change", ({ data }) => {
    pending = JSON.parse(data).status.pending;
    hear();
    catchUp();
  });
  source.addEventListener("error", () => {
    lose();

    // If it is the session that ended, this leads to the sign-in.
    refresh().catch(() => {});
  });
}

document.addEventListener("visibilitychange", connect);
addEventListener("pagehide", hangUp);
addEventListener("pageshow", event => event.persisted && connect());
setInterval(() => source?.readyState === EventSource.OPEN && catchUp(), clockMs);

// A job's progress is not a change to the fleet, so no news tells of it.
setInterval(() => document.querySelector("progress") && source?.readyState === EventSource.OPEN && catchUp(), 1000);
connect();
