// The server renders every view. These modules keep a view current, and send a planner's actions to the API.
import "./actions.js";
import "./desk.js";
import "./live.js";
import "./tips.js";
import "./upload.js";
import { visit } from "./view.js";

let typing;

// On a narrow screen the menu scrolls sideways.
const here = document.querySelector(".side nav [aria-current]");
here?.parentElement.scrollTo(here.offsetLeft + (here.offsetWidth - innerWidth) / 2, 0);

/** A form marked data-filter changes the view in place, and leaves its values in the address. */
function applyFilter(form, remember) {
  clearTimeout(typing);
  const url = new URL(form.getAttribute("action") ?? location.pathname, location.href);
  url.search = new URLSearchParams([...new FormData(form)].filter(([, value]) => value.trim() !== ""));
  visit(url, remember);
}

document.addEventListener("submit", event => {
  if (event.target.matches("[data-filter]")) {
    event.preventDefault();
    applyFilter(event.target, true);
  }
});

document.addEventListener("input", ({ target }) => {
  if (target.form?.dataset.filter === "instant") {
    clearTimeout(typing);
    typing = setTimeout(() => applyFilter(target.form, false), target.type === "search" ? 200 : 0);
  }
});

document.addEventListener("click", event => {
  const link = event.target.closest("a[data-in-place]");
  if (link && !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey)) {
    event.preventDefault();
    const list = link.dataset.inPlace === "top" && link.closest(".card");
    visit(link.getAttribute("href"), true).then(() => list && list.getBoundingClientRect().top < 0 && list.scrollIntoView());
  }
});

document.addEventListener("keydown", event => {
  if (event.key === "/" && !event.ctrlKey && !event.metaKey && !event.target.matches("input, select")) {
    event.preventDefault();
    (document.querySelector("main [type=search]") ?? document.querySelector("[type=search]")).focus();
  }
});

// The choice is a cookie, so that the server renders the next page in it and nothing flashes.
document.getElementById("theme").addEventListener("click", () => {
  const root = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  root.dataset.theme = (root.dataset.theme || system) === "dark" ? "light" : "dark";
  document.cookie = `spares_theme=${root.dataset.theme}; path=/; samesite=lax; max-age=${root.dataset.theme === system ? 0 : 31536000}`;
});
