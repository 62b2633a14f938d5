// The server checks a file as soon as it is chosen. Applying it sends the same bytes and options to the API.
import { send } from "./actions.js";
import { fill, say } from "./view.js";

const form = document.getElementById("upload");
const result = document.getElementById("check");
const meanings = new Map();
let body, query, checked;

/** A text field reports its change on losing the focus, which may be to Apply, so the same request is not checked twice. */
function check() {
  const fields = [...new FormData(form)].filter(([name]) => name !== "file" && name !== "kind");
  const lines = fields.flatMap(([name, value]) => value.split("\n").map(line => [name, line.trim()]));
  query = new URLSearchParams(lines.filter(([, line]) => line !== ""));
  meanings.forEach((column, header) => column && query.append("map", `${header}=${column}`));
  const url = `/sections/data/${form.elements.kind.value}?${query}`;
  if (url !== checked) {
    checked = url;
    result.hidden = false;
    result.querySelector("[data-apply]")?.setAttribute("disabled", "");
    fill(result, url, { method: "POST", body }).then(() => {
      // An error may name one of these controls.
      document.getElementById("reading-options").open ||= result.querySelector("#errors") !== null;
    });
  }
}

/** The files are copied, so that one saved again after its check is not applied unseen. */
async function choose(files) {
  const chosen = new FormData();
  for (const file of files) {
    chosen.append("file", new File([await file.arrayBuffer()], file.name));
  }

  body = chosen;
  checked = null;
  meanings.clear();
  say(result, "Reading the file and working out its effect…");
}

function showKind() {
  for (const group of form.querySelectorAll("[data-kind]")) {
    group.hidden = group.disabled = group.dataset.kind !== form.elements.kind.value;
  }
}

form?.addEventListener("change", async ({ target }) => {
  showKind();
  if (target.type === "file" && target.files.length > 0) {
    await choose([...target.files]);
  } else if ("header" in target.dataset) {
    meanings.set(target.dataset.header, target.value);
  }

  if (body) {
    check();
  }
});

form?.addEventListener("submit", event => event.preventDefault());

form?.addEventListener("click", async ({ target }) => {
  if (target.type === "file") {
    // Otherwise choosing a mended file of the same name is no change.
    target.value = "";
  } else if (target.matches("[data-apply]:not([aria-disabled])")) {
    const [method, url] = target.dataset.apply.split(" ");
    const warning = target.dataset.confirm;
    if ((!warning || confirm(warning)) && (await send(target, `${url}?${query}${warning ? "&confirmed=true" : ""}`, { method, body }))) {
      body = null;
      form.elements.file.value = "";
      result.hidden = true;
      form.elements.file.focus();
    }
  }
});

if (form) {
  showKind();
}
