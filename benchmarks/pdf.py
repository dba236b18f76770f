"""The time to make each view's PDF from a finished study, once the chart engine and the fonts are loaded."""

import sys
from functools import partial

from benchmarks.passage import WAYPOINTS, median_seconds
from margins.result import StudyResult
from margins.spec import StudySpec
from margins.study import run_study
from webapp.documents.pdf import render_pdf
from webapp.documents.study import study_document
from webapp.reports.views import View, choose_view, views_of

TARGET_S = 3
STUDY = {"vessel": "kvlcc2", "route": {"waypoints": WAYPOINTS}, "speed_kn": 14, "season": "jan"}
DECISIONS = {"tender": {}, "docking_plan": {}, "comparison": {"cases": [{}, {"speed_kn": 12}, {"season": "jul"}]}}


def make_pdf(spec: StudySpec, result: StudyResult, view: View, run: int) -> None:
    # Another title each time, or typst would answer from its cache.
    render_pdf(study_document(spec, result, view, title=f"Run {run}", company="A yard"))


def main() -> int:
    spec, simulated = (StudySpec.parse(STUDY | more) for more in (DECISIONS, {"simulation": {"voyages": 100}}))
    result = run_study(spec)
    cases = {view.label: partial(make_pdf, spec, result, view) for view in views_of(result)}
    cases["With a simulation"] = partial(make_pdf, simulated, run_study(simulated), choose_view(simulated))
    print(f"{'First of the process':22}{median_seconds(cases['Sea margin'], 1):6.2f} s")
    slowest = 0.0
    for label, work in cases.items():
        first, seconds = median_seconds(work, 1), median_seconds(work, 3)
        print(f"{label:22}{first:6.2f} s, and {seconds:.2f} s for the same charts again (target {TARGET_S} s)")
        slowest = max(slowest, first, seconds)
    return int(slowest > TARGET_S)


if __name__ == "__main__":
    sys.exit(main())
