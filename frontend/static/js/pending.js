/** The page of a study that is still queued or running. It reloads into the report, or the reason for none. */

import { byId } from "./dom.js";
import { followJob } from "./job.js";

const { id, status, progressPct, stage } = byId("pending").dataset;
followJob({ id, status, stage, progress_pct: Number(progressPct) }).finally(() => location.reload());
