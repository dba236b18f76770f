import io
import json

import pytest
from django.core.management import CommandError, call_command

from margins.vessel.export import vessel_toml
from margins.vessel.schema import Vessel
from tests.margins.monitoring.invented import KNOT, VESSEL, invent

FLAGS = "log.csv --vessel ship.toml --events events.csv"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    records = invent(2, hull_pct=1, torque_pct=0, days=500).records
    rows = zip(records.day, records.speed / KNOT, records.power / 745.7, records.hs, strict=True)
    lines = (",".join(f"{value:.2f}" for value in row) for row in rows)
    (tmp_path / "log.csv").write_text("\n".join(["Day,STW (kn),P,Hs (m)", *lines]))
    (tmp_path / "events.csv").write_text("day,event\n400,DD\n450,inspection\n")
    (tmp_path / "ship.toml").write_text(vessel_toml(Vessel.parse(VESSEL)), encoding="utf-8")
    monkeypatch.chdir(tmp_path)


def run(arguments):
    call_command("monitor", *arguments.split(), stdout=(out := io.StringIO()))
    return out.getvalue()


def test_json_has_the_rate_and_the_events():
    result = json.loads(run(f"{FLAGS} --column power=P --unit power=hp --json"))
    (docking,) = result["events"]
    assert result["rows_used"] > 450 and result["fouling_pct_per_month"] == pytest.approx(1, abs=0.25)
    assert docking["type"] == "DD" and docking["ci95_pct"][0] < docking["power_change_pct"] < docking["ci95_pct"][1] < 0
    assert any("inspection" in line for line in result["warnings"])


def test_text_and_documents(tmp_path):
    assert "% a month" in run(f"{FLAGS} --column power=3 --weather model --pdf a.pdf --xlsx a.xlsx")
    assert [(tmp_path / name).read_bytes()[:2] for name in ("a.pdf", "a.xlsx")] == [b"%P", b"PK"]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("", "--column power: no column is found"),
        ("--column power=3 --unit power=kn", "--unit power: must be one of kW"),
        ("--column power=3 --events none.csv", "--events: "),
        ("--column power=3 --unit power=MW", "outside 3 to 115 % of MCR"),
    ],
)
def test_bad_input_names_its_flag(flags, cause):
    with pytest.raises(CommandError, match=cause):
        run(f"{FLAGS} {flags}")


def test_a_cleaning_that_pays_at_once_takes_a_day():
    said = " ".join(run(f"{FLAGS} --column power=P --unit power=hp --cleaning-cost 1").split())
    assert "would pay for itself in a day at sea" in said
