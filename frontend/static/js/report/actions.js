/** The head of a report: renaming, deleting, the company name and the downloads. */

import { download, patch } from "../api.js";
import { byId, showMessages } from "../dom.js";
import { offerDelete, offerRename, path } from "../study_dialogs.js";

const { study } = byId("summary").dataset;
const name = document.querySelector("h1").textContent;
const [company, status, problem] = [byId("company"), byId("download-status"), byId("download-error")];

byId("rename").addEventListener("click", () => offerRename(study, name));
byId("remove").addEventListener("click", () => offerDelete(study, name, () => location.assign(`/${path}/`)));

async function saveCompany() {
  const typed = company.value;
  if (typed === company.defaultValue) return;
  await patch("organisation/", { company_name: typed });
  company.defaultValue = typed;
}

async function attempt(work, doing, done, failed) {
  showMessages(problem, []);
  status.textContent = doing;
  try {
    await work();
    if (status.textContent === doing) status.textContent = done;
  } catch (error) {
    status.textContent = "";
    showMessages(problem, [`${failed} ${error.message}`]);
  }
}

company.addEventListener("change", () => attempt(saveCompany, "Saving…", "Saved.", "The company name was not saved."));

for (const link of document.querySelectorAll("a[data-export]")) {
  link.addEventListener("click", (event) => {
    event.preventDefault();
    // A name that has just been typed belongs on this document.
    const work = () => saveCompany().then(() => download(link.getAttribute("href").replace("/api/v1/", "")));
    attempt(work, "Making the file…", "", "The file could not be made.");
  });
}
