/** Building elements. Strings always become text, never markup. */

export const byId = (id) => document.getElementById(id);

export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** Fill `container` with a paragraph for each message, and hide it when there are none. */
export function showMessages(container, messages) {
  container.replaceChildren(...messages.map((message) => element("p", {}, message)));
  container.hidden = messages.length === 0;
}
