// The figures behind a chart's mark, as plain text.
const tip = Object.assign(document.createElement("div"), { className: "tip", hidden: true });
tip.setAttribute("aria-hidden", "true");
document.body.append(tip);

function follow({ target, clientX, clientY }) {
  const text = target.closest?.("[data-tip]")?.dataset.tip;
  tip.hidden = !text;
  if (text) {
    tip.textContent = text;
    tip.style.left = "0";
    const { width, height } = tip.getBoundingClientRect();
    tip.style.left = `${Math.max(4, Math.min(clientX - width / 2, innerWidth - width - 20))}px`;
    tip.style.top = `${clientY > height + 16 ? clientY - height - 12 : clientY + 20}px`;
  }
}

document.addEventListener("pointermove", follow);
document.addEventListener("pointerdown", follow);
document.addEventListener("scroll", () => (tip.hidden = true), true);
document.addEventListener("keydown", ({ key }) => key === "Escape" && (tip.hidden = true));
