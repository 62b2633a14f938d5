/**
 * Makes the children of `shown` like those of `fresh`, keeping the nodes that can stay, and with them focus, scroll and typed text.
 * Elements with different ids are never made into each other, so a focused button cannot turn into another part's.
 * The inside of an element marked data-keep or data-load belongs to a script.
 */
export function morph(shown, fresh, { resetFields = false, highlight = false } = {}) {
  const wanted = new Set([...fresh.children].map(child => child.id));
  [...shown.children].filter(child => child.id && !wanted.has(child.id)).forEach(child => child.remove());

  let place = shown.firstChild;
  for (const next of [...fresh.childNodes]) {
    const match = findMatch(place, next);
    if (match && match === place) {
      place = place.nextSibling;
    } else {
      shown.insertBefore(match ?? next, place);
    }

    if (match) {
      update(match, next, { resetFields, highlight });
    } else if (highlight && next.id) {
      flash(next);
    }
  }

  while (place) {
    const extra = place;
    place = place.nextSibling;
    extra.remove();
  }
}

function findMatch(from, next) {
  for (let node = from; node; node = node.nextSibling) {
    if (node.nodeName === next.nodeName && node.id === next.id) {
      return node;
    }
  }

  return null;
}

function update(node, next, options) {
  if (node.nodeType !== Node.ELEMENT_NODE) {
    if (node.nodeValue !== next.nodeValue) {
      if (options.highlight && node.parentElement.matches(".value, .number")) {
        flash(node.parentElement);
      }

      node.nodeValue = next.nodeValue;
    }

    return;
  }

  if (node.hasAttribute("data-keep")) {
    return;
  }

  const { value, checked } = next;
  copyAttributes(node, next);
  if (!node.hasAttribute("data-load")) {
    morph(node, next, options);
  }

  if (options.resetFields && node.matches("input, select") && node !== document.activeElement) {
    Object.assign(node, { value, checked });
  }
}

function copyAttributes(node, next) {
  // The server does not know what the user has opened, or which button waits for its answer.
  const kept = node.matches("button") ? "aria-disabled" : "open";
  for (const name of node.getAttributeNames()) {
    if (!next.hasAttribute(name) && name !== kept) {
      node.removeAttribute(name);
    }
  }

  for (const { name, value } of next.attributes) {
    if (node.getAttribute(name) !== value && name !== kept) {
      node.setAttribute(name, value);
    }
  }
}

function flash(element) {
  element.classList.add("changed");
  element.addEventListener("animationend", () => element.classList.remove("changed"), { once: true });
}
