import json
from urllib.parse import unquote

import pytest

from gateplanner.files import load
from gateplanner.maps.download import download_link
from gateplanner.maps.reading import MAX_MAP_MB
from gateplanner.model.errors import InputError
from tests.maps.field import FIELD, as_geojson, as_osm, as_overpass, gate, mapped, stand, thing, walk


def opened(tmp_path, name, data):
    (tmp_path / name).write_bytes(data)
    return load(tmp_path / name).case.airport


@pytest.mark.parametrize(
    ("name", "write"), [("a.geojson", as_geojson), ("a.json", as_overpass), ("interpreter", as_osm)]
)
def test_each_format_gives_the_same_airport(tmp_path, name, write):
    airport = opened(tmp_path, name, write())
    same = mapped()
    assert (airport.terminal, airport.map.stands, airport.map.walks) == (same.terminal, same.map.stands, same.map.walks)
    assert airport.terminal.names == ("A1", "A2", "A2R", "B1", "S1", "R1")
    assert airport.map.credit == "© OpenStreetMap contributors"


def test_aircraft_face_the_terminal_whichever_way_their_line_was_drawn():
    airport = mapped()
    headings = {name: round(stand(airport, name).heading_deg) % 360 for name in airport.terminal.names}
    assert headings == {"A1": 0, "A2": 0, "A2R": 0, "B1": 270, "S1": 180, "R1": 180}


def test_a_stand_drawn_twice_is_one_and_a_repeated_name_far_away_is_another():
    more = (thing("parking_position", "A1", (100, -25)), thing("parking_position", "R1", (900, -200)))
    assert mapped(things=FIELD + more).terminal.names == ("A1", "A2", "A2R", "B1", "S1", "R1", "R1 (2)")


def test_a_stand_without_a_name_takes_its_doors_and_a_pad_is_not_in_use():
    more = (
        thing("parking_position", "", (300, -120), (300, -25)),
        thing("gate", "A4", (300, -10)),
        thing("parking_position", "De-icing 1", (900, -200)),
    )
    airport = mapped(things=FIELD + more)
    assert (gate(airport, "A4").remote, gate(airport, "De-icing 1").in_use) == (False, False)


def test_where_a_map_has_only_doors_aircraft_stand_outside_them():
    airport = mapped(things=[entry for entry in FIELD if entry[0]["aeroway"] != "parking_position"])
    assert airport.terminal.names == ("A1", "A2", "B1", "B51", "S1")
    assert [round(stand(airport, name).heading_deg) % 360 for name in ("A1", "B1", "S1")] == [0, 270, 180]
    assert abs(stand(airport, "B1").nose[1] - stand(airport, "B51").nose[1]) == pytest.approx(36, abs=1)


def test_layers_of_a_gis_are_told_by_their_names_and_make_one_map(tmp_path):
    for name, kind in (("stands", "parking_position"), ("terminals", "terminal")):
        layer = [({"STAND_ID": tags.get("ref")}, points) for tags, points in FIELD if tags["aeroway"] == kind]
        (tmp_path / f"{name}.geojson").write_bytes(as_geojson(layer))
    airport = load(sorted(tmp_path.iterdir())).case.airport
    assert walk(airport, "A1", "B1") == pytest.approx(walk(mapped(), "A1", "B1"), rel=0.02)
    assert airport.map.credit == "Map: stands.geojson; Map: terminals.geojson"


def test_a_gate_in_the_fence_is_no_stand_and_a_checkpoint_outdoors_is_none():
    more = (({"barrier": "gate", "name": "Crash gate"}, [(0, -300)]), ({"barrier": "checkpoint"}, [(50, -300)]))
    assert mapped(things=FIELD + more).terminal == mapped().terminal
    assert len(mapped(things=FIELD + more).map.landmarks) == 1


def _point(coordinates):
    shape = {"type": "Point", "coordinates": coordinates}
    return json.dumps({"type": "Feature", "properties": {"type": "stand", "name": "1"}, "geometry": shape}).encode()


@pytest.mark.parametrize(
    ("name", "data", "said"),
    [
        ("a.osm", b"", "is empty"),
        ("a.json", as_overpass(()), "has no stands or gates"),
        ("a.geojson", as_geojson(FIELD[:6]), "has no stands or gates"),
        ("a.json", as_overpass()[:900], "damaged or incomplete"),
        ("a.osm", as_osm()[:900], "damaged or incomplete"),
        ("a.osm", b"<html>Too many requests</html>", "not an OpenStreetMap file"),
        ("a.osm", b'<!DOCTYPE osm [<!ENTITY a "b">]><osm/>', "not an OpenStreetMap file"),
        ("a.json", b'{"elements": [], "remark": "runtime error: Query timed out"}', "timed out"),
        ("a.json", b'{"elements": [{"type": "way", "nodes": [1], "tags": {"aeroway": "gate"}}]}', "out geom"),
        ("a.geojson", b'{"features": [3]}', "not laid out"),
        ("a.geojson", b"[" * 100_000, "damaged"),
        ("a.geojson", _point([683_000, 256_000]), "WGS 84"),
        ("a.geojson", _point([float("nan"), 1]), "WGS 84"),
        ("a.geojson", _point(["east", "north"]), "damaged"),
        ("a.geojson", as_geojson([thing("parking_position", "", (0, 0))]), "has a name"),
        ("a.geojson", as_geojson([*FIELD, thing("gate", "9", (90_000, 0))]), "not one airport"),
        ("a.geojson", as_geojson([thing("parking_position", "1", (0, 0))] * 3_001), "the limit is 3,000"),
        ("a.osm.pbf", b"\0\0\0\rOSMHeader", "packed extract"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_map_that_cannot_be_used_is_named_with_the_reason(tmp_path, name, data, said):
    with pytest.raises(InputError, match=said) as error:
        opened(tmp_path, name, data)
    assert name in str(error.value)


def test_an_oversized_map_is_refused(tmp_path):
    with pytest.raises(InputError, match=f"over the limit of {MAX_MAP_MB} MB"):
        opened(tmp_path, "a.osm", b" " * (MAX_MAP_MB * 1_000_000 + 1))


def test_the_download_link_asks_for_the_airport_by_its_icao_code():
    assert download_link("ams") == download_link("EHAM")
    assert '["icao"="EHAM"]' in unquote(download_link("AMS"))
    with pytest.raises(InputError, match="No airport has the code"):
        download_link('"];out;')


def test_flights_in_json_are_not_taken_for_a_map(tmp_path):
    flight = {"arrival": "2026-05-15 08:00", "departure": "2026-05-15 09:00", "gate": "A1", "features": ["wifi"]}
    assert opened(tmp_path, "day.json", json.dumps({"elements": [flight]}).encode()).terminal.names == ("A1",)
