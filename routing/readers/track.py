"""One ship's fixes become a route."""

from routing.inputs import InputError
from routing.readers.reading import Reading, route_through
from routing.tracks.bridge import bridge_land
from routing.tracks.clean import clean
from routing.tracks.jitter import without_jitter
from routing.tracks.simplify import simplify
from routing.tracks.track import Track

MIN_TRACK_NM = 0.1


def read_track(track: Track, name: str, notes: list[str]) -> Reading:
    track, cleaning = clean(track)
    moving = without_jitter(track)
    if (sailed_nm := moving.step_nm.sum()) < MIN_TRACK_NM:
        raise InputError(f"the file holds no track: {name} moves under {MIN_TRACK_NM} nm in {len(track):,} fixes")
    if (jitter_nm := track.step_nm.sum() - sailed_nm) > max(0.1, 0.001 * sailed_nm):
        cleaning.append(f"Left out {jitter_nm:,.1f} nm of jitter: swinging at rest, and fixes out of turn.")
    lat, lon, bridging = bridge_land(moving)
    kept = simplify(lat, lon, jitter_nm / sailed_nm)
    route = route_through(name, lat[kept], lon[kept], [*notes, *cleaning, *track.gap_warnings(), *bridging])
    return Reading(route, speed_kn=track.speed_kn(), months=track.months() or None, draught_m=track.usual_draught_m())
