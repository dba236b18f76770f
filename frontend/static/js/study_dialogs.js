/** Renaming and deleting a study, in the dialogs of partials/study_dialogs.html. */

import { patch, remove } from "./api.js";
import { byId, showMessages } from "./dom.js";

const [deleting, renaming] = [byId("confirm-delete"), byId("rename-study")];
export const { noun, path } = deleting.dataset;

function show(dialog, messages = []) {
  showMessages(dialog.querySelector("[role=alert]"), messages);
  if (!dialog.open) dialog.showModal();
}

export const isAsking = () => deleting.open || renaming.open;

export function offerDelete(id, name, afterwards) {
  byId("doomed-name").textContent = name;
  byId("delete").onclick = () =>
    remove(`${path}/${id}/`).then(afterwards, (error) => show(deleting, [`The ${noun} was not deleted. ${error.message}`]));
  show(deleting);
}

export function offerRename(id, name) {
  const input = byId("new-name");
  input.value = name;
  input.form.onsubmit = (event) => {
    event.preventDefault();
    patch(`${path}/${id}/`, { name: input.value }).then(
      () => location.reload(),
      (error) => show(renaming, [`The ${noun} was not renamed. ${error.message}`]),
    );
  };
  show(renaming);
  input.select();
}

byId("keep").addEventListener("click", () => deleting.close());
byId("keep-name").addEventListener("click", () => renaming.close());
