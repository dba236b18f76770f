/** The list of saved routes: open, rename, reverse, duplicate and delete. */

import { get, patch, post, remove } from "../api.js";
import { byId, element, showMessages } from "../dom.js";
import { capitalised, count, miles } from "../format.js";
import { fitRoute } from "./route_line.js";
import { addLeg, MOST_LEGS } from "./trade.js";
import { routesOf } from "./trade_spec.js";

const DATE = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium" });
const SEARCH_FROM = 8;

export function mountSavedRoutes(map, store, history) {
  const [list, filter] = [byId("saved-list"), byId("saved-filter")];
  let routes = [];

  /** Do something, show the list as it then is, and keep the focus on the route that was changed. */
  async function act(action) {
    showMessages(byId("saved-error"), []);
    try {
      const changed = await action();
      if (!byId("saved-routes").open) return;
      routes = (await get("routes/")).results;
      draw();
      (list.querySelector(`[data-id="${changed?.id}"] button`) ?? list.querySelector("button"))?.focus();
    } catch (error) {
      showMessages(byId("saved-error"), [capitalised(error.message)]);
    }
  }

  async function open({ id }) {
    const { route, name } = await get(`routes/${id}/`);
    store.set({ selected: -1 });
    history.edit({ ...route, saved: { id, name } });
    byId("saved-routes").close();
    fitRoute(map, route);
  }

  async function openAsLeg({ id }) {
    const { route, name } = await get(`routes/${id}/`);
    addLeg(store, { ...route, saved: { id, name } });
    byId("saved-routes").close();
    fitRoute(map, ...routesOf(store.get()));
  }

  /** The route on the map stays as it is, but must not offer to replace a route by its old name, or a deleted one. */
  function follow(id, changed) {
    const { route } = store.get();
    const saved = changed?.id && { id, name: changed.name };
    if (route.saved?.id === id) store.set({ route: { ...route, saved } });
    return changed;
  }

  function button(text, label, onClick, style = "quiet") {
    const made = element("button", { type: "button", class: style, "aria-label": label }, text);
    made.addEventListener("click", onClick);
    return made;
  }

  function row(saved) {
    const { id, name } = saved;
    const change = (request) => act(async () => follow(id, await request(`routes/${id}/`)));
    const action = (verb, onClick, style) => {
      const made = button(verb, `${verb} ${name}`, onClick, style);
      made.toggleAttribute("data-writes");
      return made;
    };
    const facts = [
      miles(saved.distance_nm),
      count(saved.waypoint_count, "waypoint"),
      DATE.format(new Date(saved.updated_at)),
    ];
    const item = element("li", { "data-id": id });

    function ask(question, answer) {
      item.replaceChildren(question, element("div", { class: "actions" }, answer, button("Cancel", "Cancel", draw)));
    }

    function rename() {
      const input = element("input", { type: "text", maxlength: 200, "aria-label": "New name", value: name });
      const confirm = () => change((path) => patch(path, { name: input.value }));
      input.addEventListener("keydown", (event) => event.key === "Enter" && confirm());
      ask(input, button("Rename", "Rename", confirm, "primary"));
      input.focus();
      input.select();
    }

    function askToDelete() {
      const confirm = button("Delete", "Delete", () => change(remove), "danger");
      ask(element("span", {}, `Delete “${name}” for good?`), confirm);
      confirm.focus();
    }

    item.append(
      element(
        "div",
        {},
        button(name, `Open ${name}`, () => act(() => open(saved)), "quiet open"),
        element("small", {}, facts.join(" · ")),
      ),
      element(
        "div",
        { class: "actions" },
        ...(store.get().legs.length < MOST_LEGS
          ? [button("Add as a leg", `Add ${name} as a leg`, () => act(() => openAsLeg(saved)))]
          : []),
        action("Rename", rename),
        action("Reverse", () => change((path) => post(`${path}reverse/`))),
        action("Duplicate", () => act(() => post(`routes/${id}/duplicate/`))),
        action("Delete", askToDelete, "quiet danger"),
      ),
    );
    return item;
  }

  function draw() {
    filter.hidden = routes.length < SEARCH_FROM && !filter.value;
    const shown = routes.filter(({ name }) => name.toLowerCase().includes(filter.value.trim().toLowerCase()));
    list.replaceChildren(...shown.map(row));
    const none = routes.length ? "No name matches." : "None yet. Make a route, and choose Save.";
    showMessages(byId("saved-none"), shown.length ? [] : [none]);
  }

  filter.addEventListener("input", draw);
  byId("open-saved").addEventListener("click", () => {
    filter.value = "";
    list.replaceChildren();
    byId("saved-routes").showModal();
    act(() => null);
  });
}
