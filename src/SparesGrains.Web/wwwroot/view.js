import { morph } from "./morph.js";

const main = document.querySelector("main");
const loaded = new WeakMap();
let asked = 0;
let shownAddress = address();

function address() {
  return location.pathname + location.search;
}

export function parse(html) {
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
    morph(main, page.querySelector("main"), { resetFields: wanted !== shownAddress, highlight: wanted === shownAddress });
    shownAddress = wanted;
    document.title = page.title;
    if (hadFocus && !main.contains(document.activeElement)) {
      main.focus({ preventScroll: true });
    }

    finish();
  }
}

/** Shows another view of this page without loading it anew. */
export function visit(url, remember) {
  history[remember ? "pushState" : "replaceState"](null, "", url);
  refresh().catch(() => location.reload());
}

/** Slow sections name an address in data-load, and are fetched whenever that address changes. */
async function load(section) {
  const url = section.dataset.load;
  loaded.set(section, url);
  section.setAttribute("aria-busy", "true");
  const response = await fetch(url, { cache: "no-store" }).catch(() => null);
  const html = response?.ok && !response.redirected ? await response.text().catch(() => null) : null;
  if (loaded.get(section) === url) {
    morph(section, parse(html ?? '<p class="waiting">This could not be worked out. Reload the page to try again.</p>').body);
    section.removeAttribute("aria-busy");
    if (html === null) {
      loaded.delete(section);
    }

    makeScrollersReachable();
  }
}

/** A table that scrolls has to take the focus, or the keyboard cannot scroll it. */
export function makeScrollersReachable() {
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
finish();
