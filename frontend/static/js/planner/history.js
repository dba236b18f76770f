/** Every change of the route goes through here, so that each can be undone. */

const DEPTH = 200;

export function createHistory(store) {
  let lastGesture = null;
  return {
    /** Edits in a row that name the same `gesture`, such as the moves of one drag, undo as one. */
    edit(route, gesture = null) {
      const { route: before, past } = store.get();
      const continues = gesture !== null && gesture === lastGesture;
      lastGesture = gesture;
      store.set({ route, past: continues ? past : [...past, before].slice(-DEPTH), future: [] });
    },

    undo() {
      const { route, past, future } = store.get();
      lastGesture = null;
      if (past.length) store.set({ route: past.at(-1), past: past.slice(0, -1), future: [...future, route] });
    },

    redo() {
      const { route, past, future } = store.get();
      lastGesture = null;
      if (future.length) store.set({ route: future.at(-1), past: [...past, route], future: future.slice(0, -1) });
    },
  };
}
