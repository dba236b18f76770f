/** The page of a study, or of a log's analysis, that is still queued or running. It reloads when that ends. */

import { byId } from "./dom.js";
import { followJob } from "./job.js";

const { id, status, progressPct, stage, path } = byId("pending").dataset;
followJob({ id, status, stage, progress_pct: Number(progressPct) }, { path }).finally(() => location.reload());
