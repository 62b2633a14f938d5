// A planner's edits and decisions on many rows. Like every write, they go to the API.
import { ask, send, tell } from "./actions.js";

function valueOf({ value, type, dataset }) {
  const text = value.trim();
  return text === "" ? null
    : type === "number" || "number" in dataset ? Number((Number(text) / (dataset.scale ?? 1)).toPrecision(14))
    : text;
}

/** The row's key and the fields that were changed, so that a save leaves alone what others have changed meanwhile. */
function rowOf(form) {
  const fields = [...form.elements].filter(field => field.name);
  const isChanged = field => field.value !== (field.options ? [...field.options].find(option => option.defaultSelected)?.value ?? "" : field.defaultValue);
  const given = fields.filter(field => field.type === "hidden" || isChanged(field));
  return given.some(isChanged) ? Object.fromEntries(given.map(field => [field.name, valueOf(field)])) : null;
}

document.addEventListener("submit", async event => {
  const form = event.target;
  if (form.dataset.edit) {
    event.preventDefault();
    const [row, [method, url], { under, named }] = [rowOf(form), form.dataset.edit.split(" "), form.dataset];
    if (!row) {
      tell("Nothing was changed.");
      return;
    }

    const body = !under ? row : { [under]: under === "part" ? row : [row] };
    const request = { method, body: JSON.stringify(body), headers: { "content-type": "application/json" } };
    if (await send(event.submitter, named ? url + encodeURIComponent(row[named]) : url, request)) {
      form.reset();
    }
  }
});

// A button marked data-try shows what a dry run says, and goes on only if the planner agrees.
document.addEventListener("click", async event => {
  const button = event.target.closest("button[data-try]:not([aria-disabled])");
  if (!button || event.detail > 1) {
    return;
  }

  const url = new URL(button.dataset.try, location.href);
  const selection = button.closest("[data-selection]");
  if (selection) {
    const chosen = selection.querySelector("[data-all]:checked")
      ? new URLSearchParams(selection.dataset.selection)
      : [...selection.querySelectorAll("[name=item]:checked")].map(box => ["item", box.value]);
    const details = (button.dataset.with?.split(" ") ?? []).map(name => [name, selection.elements[name].value]);
    [...chosen, ...details].forEach(([name, value]) => url.searchParams.append(name, value));
  }

  const effect = await ask(button, `${url}${url.search ? "&" : "?"}dry_run=true`);
  if (effect && confirm(effect.summary)) {
    if (effect.token) {
      url.searchParams.set("token", effect.token);
    }

    if (await send(button, url, { method: "POST" })) {
      selection?.reset();
    }
  }
});

document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-all], [data-page]")) {
    target.form.querySelectorAll("[name=item], [data-page]").forEach(box => (box.checked = target.checked));
  }

  if (target.matches("[name=item], [data-page]") && !target.checked) {
    target.form.querySelectorAll("[data-all], [data-page]").forEach(box => (box.checked = false));
  }
});

document.addEventListener("click", ({ target }) => target.closest("[data-print]") && print());
