/** The list of events. A file or pasted text is read into its rows, which can then be changed like typed ones. */

import { post, upload } from "../api.js";
import { byId, element, showMessages } from "../dom.js";
import { count } from "../format.js";
import { sentence } from "./errors.js";
import { onFileChosen } from "./file.js";
import { logToRead, yesOrNo } from "./request.js";

const NEEDS_LOG = "Choose the log and settle its columns first: the events are matched to its ship and its days.";

const TYPES = ["Docking", "Hull cleaning", "Propeller polish", "Hull cleaning and propeller polish"];

/** A list's own word for the work, such as "UWI+PP", stays among the choices. */
function typePicker(listed) {
  const types = [...new Set([listed, ...TYPES])].filter(Boolean);
  const options = types.map((type) => element("option", { value: type }, type));
  return element("select", {}, element("option", { value: "" }, "What was done"), ...options);
}

function eventRow(store, index) {
  function cell(key, label, input) {
    input.ariaLabel = `Event ${index + 1}: ${label}`;
    input.addEventListener("input", () => {
      const { events } = store.get();
      store.set({ events: events.with(index, { ...events[index], [key]: input.value }) });
    });
    return element("div", { "data-field": `events.${index}.${key}` }, input);
  }
  const remove = element("button", { type: "button", class: "quiet", "aria-label": `Remove event ${index + 1}` }, "Remove");
  remove.addEventListener("click", () => {
    store.set({ events: store.get().events.toSpliced(index, 1), errors: {} });
    byId("add-event").focus();
  });
  const when = cell("when", "when", element("input", { type: "text", placeholder: "Date or day number" }));
  return element("li", {}, when, cell("type", "what", typePicker(store.get().events[index].type)), remove);
}

function mountReading(store) {
  /** The file that waits for a ship or an order of dates to be chosen. */
  let listFile = null;

  function offer(file) {
    listFile = file;
    byId("event-list").hidden = false;
    byId("pasted-field").hidden = Boolean(file);
    byId("read-list").textContent = file ? `Add the events of ${file.name}` : "Add these events";
    showMessages(byId("list-error"), []);
  }

  async function read() {
    const { file, fields } = store.get();
    if (!file) return showMessages(byId("list-error"), [NEEDS_LOG]);
    byId("events-status").textContent = "Reading…";
    try {
      const sent = listFile && (await upload("uploads/", listFile));
      const { events, notes } = await post("logs/read-events/", {
        ...logToRead(store.get()),
        ...(sent ? { events_upload_id: sent.id } : { text: fields["list.text"] }),
        ship: fields["list.ship"],
        day_first: yesOrNo(fields["list.day_first"]),
      });
      const listed = store.get().events;
      const added = events.filter(({ when, type }) => !listed.some((each) => each.when === when && each.type === type));
      store.set({ events: [...listed, ...added] });
      byId("events-status").textContent = `${count(added.length, "event")} added.`;
      showMessages(byId("event-notes"), notes);
      byId("event-list").hidden = true;
    } catch (error) {
      byId("events-status").textContent = "";
      const causes = Object.entries(error.errors).map(([key, cause]) =>
        key.startsWith("reading") ? NEEDS_LOG : sentence(/^(has|holds|is) /.test(cause) ? `the list ${cause}` : cause),
      );
      showMessages(byId("list-error"), [...new Set(causes)]);
    }
  }

  onFileChosen(byId("choose-events"), byId("events-file"), (file) => {
    offer(file);
    read();
  });
  byId("offer-paste").addEventListener("click", () => {
    offer(null);
    byId("pasted").focus();
  });
  byId("read-list").addEventListener("click", read);
}

export function mountEvents(store) {
  const list = byId("events");
  byId("add-event").addEventListener("click", () => {
    store.set({ events: [...store.get().events, { when: "", type: "" }] });
    list.lastChild.querySelector("input").focus();
  });
  store.watch(["events"], ({ events }) => {
    if (list.children.length !== events.length) list.replaceChildren(...events.map((_, at) => eventRow(store, at)));
    const typed = events.flatMap(({ when, type }) => [when, type]);
    list.querySelectorAll("input, select").forEach((input, at) => {
      if (input.value !== typed[at]) input.value = typed[at];
    });
  });
  mountReading(store);
}
