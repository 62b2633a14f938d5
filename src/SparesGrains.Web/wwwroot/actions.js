// Every write goes to the API, under the roles that hold for any other client.
import { refresh } from "./view.js";

export function tell(text, kind = "") {
  const toast = Object.assign(document.createElement("p"), { textContent: text, className: kind });
  document.getElementById("toasts").append(toast);
  setTimeout(() => toast.remove(), kind === "error" ? 12000 : 5000);
}

/** Gives the answer if the request succeeded, and else tells the user why not. An implausible value is put to them, and sent again. */
async function call(button, url, request) {
  button.setAttribute("aria-disabled", "true");
  const response = await fetch(url, request).catch(() => null);
  if (!response) {
    tell("The server did not answer, so this may not have been done. Check once the connection is back.", "error");
  } else if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    if (problem.errors?.[0]?.field !== "confirmed") {
      tell(problem.detail ?? problem.title ?? `The server answered ${response.status}.`, "error");
    } else if (confirm(`${problem.detail} Is that meant?`)) {
      return call(button, `${url}${`${url}`.includes("?") ? "&" : "?"}confirmed=true`, request);
    }
  }

  return response?.ok ? response : null;
}

/** Gives the answer to a dry run, or null. */
export async function ask(button, url) {
  const answer = await (await call(button, url, { method: "POST" }))?.json();
  button.removeAttribute("aria-disabled");
  return answer;
}

/** Sends a button's request, tells the user how it went, and gives whether it succeeded. */
export async function send(button, url, request) {
  const done = button.dataset.done;
  const succeeded = (await call(button, url, request)) !== null;
  if (succeeded) {
    tell(done);
  }

  await refresh().catch(() => {});
  button.removeAttribute("aria-disabled");
  return succeeded;
}

// A button that waits for its answer keeps the focus, so Enter could send its form again.
addEventListener("submit", event => {
  if (event.submitter?.hasAttribute("aria-disabled")) {
    event.preventDefault();
    event.stopPropagation();
  }
}, { capture: true });

document.addEventListener("click", event => {
  const button = event.target.closest("button[data-send]:not([aria-disabled])");

  // The second click of a double click could land on the row that has moved up.
  if (button && event.detail < 2 && (!button.dataset.confirm || confirm(button.dataset.confirm))) {
    const [method, url] = button.dataset.send.split(" ");
    const { body, type } = button.dataset;
    send(button, url, { method, body, headers: body ? { "content-type": type } : {} });
  }
});

// A planner's export goes on record only once its file has arrived, and for just the changes that the file holds.
document.addEventListener("submit", async event => {
  const form = event.target;
  if (form.dataset.record) {
    event.preventDefault();
    const query = new URLSearchParams(new FormData(form));
    const file = await fetch(`${form.action}?${query}`).catch(() => null);
    if (!file?.ok) {
      tell("The file could not be fetched, so nothing was exported.", "error");
      return;
    }

    const href = URL.createObjectURL(await file.blob());
    Object.assign(document.createElement("a"), { href, download: `erp_${query.get("erp")}.csv` }).click();
    query.set("until", file.headers.get("spares-until"));
    await send(form.querySelector("button"), `${form.dataset.record}?${query}`, { method: "POST" });
  }
});
