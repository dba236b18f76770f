/** The planner's state. Values are replaced and never changed in place, so identity tells what is new. */

export function createStore(state) {
  const watchers = [];
  return {
    get: () => state,

    set(changes) {
      const changed = Object.keys(changes).filter((key) => changes[key] !== state[key]);
      state = { ...state, ...changes };
      for (const { keys, render } of watchers) {
        if (keys.some((key) => changed.includes(key))) render(state);
      }
    },

    /** Call `render(state)` now, and whenever one of `keys` changes. */
    watch(keys, render) {
      watchers.push({ keys, render });
      render(state);
    },
  };
}
