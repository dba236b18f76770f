import io
import json
from datetime import UTC, datetime
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from margins.simulation.result import SimulationResult
from margins.simulation.spec import SimulationSpec
from tests.webapp.reports.simulated import stopped

FLAGS = "--vessel kcs --route biscay.geojson --speed 20 --season jan"
STUDY_FILE = 'vessel = "kcs"\nspeed_kn = 20\nroute = "../biscay.geojson"\n'
ONE_VOYAGE = {"sweep_speeds_kn": (), "voyages": 0, "docking_curve": False}


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    (tmp_path / "biscay.geojson").write_text(json.dumps({"type": "LineString", "coordinates": [[-6, 48], [-8, 46]]}))
    folder = tmp_path / "studies"
    folder.mkdir()
    (folder / "plain.toml").write_text(STUDY_FILE)
    (folder / "both.toml").write_text(f"{STUDY_FILE}[simulation]\nvoyages = 100\nsweep_speeds_kn = [18]")
    (folder / "real.toml").write_text(f'{STUDY_FILE}[simulation]\nweather_files = ["era5/jan.nc"]')
    monkeypatch.chdir(tmp_path)


def run(arguments, command="simulate"):
    out = io.StringIO()
    call_command(command, *arguments.split(), stdout=out)
    return out.getvalue()


class Asked(Exception):
    pass


@pytest.fixture
def asked(monkeypatch):
    """The simulation's options and weather files, as the library would get them."""

    def tell(spec, files):
        raise Asked(spec.simulation, [(file.path, file.name) for file in files])

    def ask(arguments, command="simulate"):
        with pytest.raises(Asked) as told:
            run(arguments, command)
        return told.value.args

    monkeypatch.setattr("webapp.management.commands.simulate.simulate", tell)
    monkeypatch.setattr("webapp.management.commands.study.run_study", tell)
    return ask


def test_the_text_and_the_json_tell_the_same_voyage():
    result = SimulationResult.model_validate_json(run(f"{FLAGS} --seed 5 --json"))
    assert (result.sweep, result.ensemble, result.docking) == (None, None, [])
    words = f"has a sea margin of {result.margin_pct.total:.1f} % on this one voyage"
    assert words in " ".join(run(f"{FLAGS} --seed 5").split())
    assert words not in " ".join(run(f"{FLAGS} --seed 6").split())


@pytest.mark.parametrize(
    ("flags", "fields"),
    [
        ("", {}),
        (
            "--seed 0 --freeze-weather --engine-limited",
            {"seed": 0, "weather_follows": "place", "mode": "engine_limited"},
        ),
        ("--departure 2024-01-09T06:00+02:00", {"departure_utc": datetime(2024, 1, 9, 4, tzinfo=UTC)}),
        ("--departure 20240109", {"departure_utc": datetime(2024, 1, 9, tzinfo=UTC)}),
        ("--sweep --ensemble --docking-curve", {"sweep_speeds_kn": None, "voyages": 1000, "docking_curve": True}),
        ("--sweep 14 16 --ensemble 200", {"sweep_speeds_kn": (14, 16), "voyages": 200}),
        ("--arrive-within-days 3", {"arrive_within_days": 3, "voyages": 1000}),
    ],
)
def test_flags_add_to_the_one_voyage(asked, flags, fields):
    assert asked(f"{FLAGS} {flags}")[0] == SimulationSpec(**ONE_VOYAGE | fields)


def test_a_files_own_section_is_taken_as_written(asked):
    assert asked("studies/both.toml --seed 9")[0] == SimulationSpec(voyages=100, sweep_speeds_kn=[18], seed=9)
    assert asked("studies/plain.toml")[0] == SimulationSpec(**ONE_VOYAGE)


def test_the_condition_flag_overrides_the_simulations_own(asked):
    Path("studies/laden.toml").write_text(f'{STUDY_FILE}[simulation]\ncondition = "laden"')
    assert asked("studies/laden.toml --vessel lng-carrier --condition ballast")[0].condition is None


def test_weather_paths_are_relative_to_where_they_were_written(asked):
    for command in ("study", "simulate"):
        assert asked("studies/real.toml", command)[1] == [(Path("studies/era5/jan.nc"), "jan.nc")]
    files = asked("studies/real.toml --weather a.nc b.nc --weather c.nc")[1]
    assert [path for path, _ in files] == [Path("a.nc"), Path("b.nc"), Path("c.nc")]


def test_a_download_request_sails_nothing(asked):
    flags = f"{FLAGS} --departure 2019-01-09 --download-request"
    requests, text = json.loads(run(f"{flags} --json"))["download_requests"], run(flags)
    assert requests
    for request in requests:
        assert "2019" in request["text"]
        assert request["text"].rstrip() in text


def test_a_stop_of_the_reported_run_is_exit_2(monkeypatch):
    def stop_when_limited(spec, files):
        return stopped("engine_limited", mode=spec.simulation.mode)[1].simulation

    monkeypatch.setattr("webapp.management.commands.simulate.simulate", stop_when_limited)
    with pytest.raises(CommandError, match=r"^It stopped at 46°N") as refusal:
        run(f"{FLAGS} --engine-limited --json")
    assert refusal.value.returncode == 2
    assert "Within the engine's limits, the voyage was not completed" in " ".join(run(FLAGS).split())


def test_study_prints_both_engines():
    lines = run("studies/both.toml", "study").splitlines()
    for start in (
        "Waves  ",
        "Prognosis  ",
        "Simulation, mean of 100 voyages",
        "Simulation, this one voyage",
        "a in rpm",
    ):
        assert any(line.startswith(start) for line in lines), start
    assert max(map(len, lines)) <= 100


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--seed -1", "^--seed: must be"),
        ("--departure soon", "--departure: must be a time"),
        ("--departure 2017", "--departure: must be a time"),
        ("--sweep 12 2", "^--sweep: must be"),
        ("--sweep 39", "^--sweep: "),
        ("--ensemble 5", "^--ensemble: must be 0, or at least 100"),
        ("--ensemble 0 --arrive-within-days 2", "^--arrive-within-days: needs an ensemble"),
        ("--download-request", "give --departure"),
        ("--weather nowhere.nc", "nowhere.nc"),
        ("--weather a.nc studies/both.toml", "put the study file before"),
    ],
)
def test_bad_input_names_the_flag(flags, message):
    with pytest.raises(CommandError, match=message):
        run(f"{FLAGS} {flags}")
