/**
 * Keeps `state.preview` up with the inputs, with one request in flight and the latest inputs next.
 * `state.previewStatus` is "empty" (no route), "invalid", "updating" (the preview is for earlier inputs) or "current".
 */

import { post } from "../api.js";
import { INPUT_KEYS, specOf } from "./spec.js";
import { routesOf } from "./trade_spec.js";

const RETRY_MS = 3000;

export function mountPreview(store) {
  let wanted = null;
  let inFlight = false;

  async function send() {
    if (inFlight || !wanted) return;
    const sent = wanted;
    inFlight = true;
    const { preview, error } = await post("preview/", sent.body).then(
      (preview) => ({ preview }),
      (error) => ({ error }),
    );
    inFlight = false;
    const latest = sent === wanted;
    // An answer that is already outdated still shows, marked, or a long drag would show nothing until it ends.
    if (preview && wanted) {
      store.set({
        preview: { ...preview, route: sent.route },
        errors: {},
        previewStatus: latest ? "current" : "updating",
      });
    } else if (latest) {
      store.set({ preview: null, errors: error.errors, previewStatus: "invalid" });
      if (error.status === 0) setTimeout(() => sent === wanted && send(), RETRY_MS);
    }
    if (!latest) send();
  }

  store.watch(INPUT_KEYS, (state) => {
    const { spec, errors } = specOf(state);
    const unreadable = Object.keys(errors).length > 0;
    const undrawn = state.areaUse !== "shares" && routesOf(state).some(({ waypoints }) => waypoints.length < 2);
    if (unreadable || undrawn) {
      wanted = null;
      store.set({ preview: null, errors, previewStatus: unreadable ? "invalid" : "empty" });
      return;
    }
    // Such as after a change to the simulation, which the preview leaves out.
    const same = wanted?.route === state.route && JSON.stringify(wanted.body) === JSON.stringify(spec);
    if (same && state.previewStatus !== "invalid" && !Object.keys(state.errors).length) return;
    wanted = { body: spec, route: state.route };
    store.set({ previewStatus: "updating" });
    send();
  });
}
