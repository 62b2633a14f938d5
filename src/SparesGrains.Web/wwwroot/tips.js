// The figures behind a chart's mark, as plain text. In a plot the nearest point answers, so that nobody has to aim.
import { visit } from "./view.js";

const tip = Object.assign(document.createElement("div"), { className: "tip", hidden: true });
tip.setAttribute("aria-hidden", "true");
document.body.append(tip);

function markAt({ target, clientX, clientY }) {
  const distance = mark => {
    const { x, y, width, height } = mark.getBoundingClientRect();
    return Math.hypot(x + width / 2 - clientX, (y + height / 2 - clientY) / 4);
  };
  const marks = [...(target.closest?.(".plot")?.querySelectorAll("[data-tip]") ?? [])].map(mark => [distance(mark), mark]);
  return marks.sort(([one], [other]) => one - other)[0]?.[1] ?? target.closest?.("[data-tip]");
}

function hide() {
  tip.hidden = true;
  document.querySelector(".near")?.classList.remove("near");
}

function follow(event) {
  hide();
  const mark = markAt(event);
  if (mark) {
    mark.classList.add("near");
    tip.hidden = false;
    tip.textContent = mark.dataset.tip;
    tip.style.left = "0";
    const { width, height } = tip.getBoundingClientRect();
    const { x, y, width: across } = mark.getBoundingClientRect();
    const centre = mark.matches(".piece") ? event.clientX : x + across / 2;
    tip.style.left = `${Math.max(4, Math.min(centre - width / 2, innerWidth - width - 20))}px`;
    tip.style.top = `${y > height + 12 ? y - height - 8 : y + 20}px`;
  }
}

document.addEventListener("pointermove", follow);
document.addEventListener("pointerdown", follow);
document.addEventListener("scroll", hide, true);
document.addEventListener("keydown", ({ key }) => key === "Escape" && hide());
document.addEventListener("click", event => {
  const link = markAt(event)?.dataset.link;
  if (link) {
    visit(link, true);
  }
});
