import { morph } from "./morph.js";

const main = document.querySelector("main");
const loaded = new WeakMap();
const fetches = new WeakMap();
let asked = 0;
let shownAddress = address();

function address() {
  return location.pathname + location.search;
}

function parse(html) {
  return new DOMParser().parseFromString(html, "text/html");
}

/** Renders the current address again. It rejects when the server gives no page. */
export async function refresh() {
  const [mine, wanted] = [++asked, address()];
  const response = await fetch(wanted, { headers: { accept: "text/html" }, cache: "no-store" });
  if (response.redirected) {
    location.assign(response.url);
    return;
  }

  const page = parse(await response.text());
  if (response.status >= 500 || !page.querySelector("main")) {
    throw new Error(`The server answered ${response.status}.`);
  }

  if (mine === asked) {
    const hadFocus = main.contains(document.activeElement);
    const row = document.activeElement.closest("li, tr");
    const neighbour = row?.nextElementSibling ?? row?.previousElementSibling;
    morph(main, page.querySelector("main"), { resetFields: wanted !== shownAddress, highlight: wanted === shownAddress });
    shownAddress = wanted;
    document.title = page.title;
    if (hadFocus && !main.contains(document.activeElement)) {
      // A row that has been decided is gone, and the keyboard goes on from the next.
      ((neighbour?.isConnected && neighbour.querySelector("a")) || main).focus({ preventScroll: true });
    }

    finish();
  }
}

/** Shows another view of this page without loading it anew. */
export function visit(url, remember) {
  history[remember ? "pushState" : "replaceState"](null, "", String(url).replace(/^\?$/, location.pathname));
  return refresh().catch(() => location.reload());
}

/** Puts a line of text in place of a section's content. */
export function say(section, text) {
  section.replaceChildren(Object.assign(document.createElement("p"), { className: "waiting", textContent: text }));
}

/** Fills a section with what the server renders for it, and gives whether that failed. A later call takes over from an earlier one. */
export async function fill(section, url, request = {}) {
  const control = new AbortController();
  fetches.get(section)?.abort();
  fetches.set(section, control);
  section.setAttribute("aria-busy", "true");
  const response = await fetch(url, { ...request, cache: "no-store", signal: control.signal }).catch(() => null);
  const text = response?.redirected ? null : await response?.text().catch(() => null);
  if (control.signal.aborted) {
    return false;
  }

  const failed = !(text && response.ok);
  if (failed) {
    const isProblem = text && response.headers.get("content-type")?.includes("problem+json");
    say(section, isProblem ? JSON.parse(text).detail : "The server did not answer.");
  } else {
    morph(section, parse(text).body, { resetFields: true });
  }

  section.removeAttribute("aria-busy");
  makeScrollersReachable();
  return failed;
}

/** Slow sections name an address in data-load, and are fetched whenever that address changes, or after a failure. */
async function load(section) {
  loaded.set(section, section.dataset.load);
  if (await fill(section, section.dataset.load)) {
    loaded.delete(section);
  }
}

/** A table that scrolls has to take the focus, or the keyboard cannot scroll it. */
function makeScrollersReachable() {
  for (const box of main.querySelectorAll(".scroll")) {
    if (box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight) {
      box.tabIndex = 0;
    }
  }
}

function finish() {
  [...main.querySelectorAll("[data-load]")].filter(section => loaded.get(section) !== section.dataset.load).forEach(load);
  makeScrollersReachable();
}

addEventListener("popstate", () => address() !== shownAddress && refresh().catch(() => location.reload()));
addEventListener("resize", makeScrollersReachable);
addEventListener("toggle", makeScrollersReachable, true);
finish();
