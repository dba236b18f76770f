import json

import pytest
from django.core.management import CommandError, call_command

FLEET = "mmsi,time,lat,lon\n" + "".join(
    f"{ship},2024-03-20 0{hour}:00,{ship},{-30 + hour / 4}\n" for ship in (1, 2) for hour in range(5)
)


def test_json_gives_the_route_and_warns_of_land(tmp_path, capsys):
    (path := tmp_path / "malta.csv").write_text("lat,lon\n35.5,14.42\n36.5,14.42\n")
    call_command("route", path, "--json")
    result = json.loads(capsys.readouterr().out)
    assert result["distance_nm"] == pytest.approx(60.04, abs=0.01)
    assert result["waypoints"] == [[35.5, 14.42], [36.5, 14.42]]
    assert "crosses land" in result["warnings"][0]


def test_a_fleet_file_needs_a_ship(tmp_path, capsys):
    (path := tmp_path / "fleet.csv").write_text(FLEET)
    with pytest.raises(CommandError, match="2 ships") as refusal:
        call_command("route", path)
    assert refusal.value.returncode == 2
    call_command("route", path, "--ship", "2")
    assert capsys.readouterr().out.startswith("2: 60.0 nm, 2 waypoints\nSpeed under way: 15.0 kn\nMonths: Mar\n")
