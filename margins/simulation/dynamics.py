"""The three-degree MMG equations of motion (Yasukawa and Yoshimura, 2015).

Twin propellers and rudders work in step, so their side forces add and their moments about the centre line cancel.
"""

import math
from typing import NamedTuple

from margins.compiled import compiled
from margins.hydro.angles import arcsine, sin_cos
from margins.hydro.constants import SEA_WATER_DENSITY
from margins.hydro.mmg import hull_forces, inflow_share, rudder_cross_flow, rudder_inflow
from margins.hydro.propeller import evaluate
from margins.hydro.ship import Ship, calm_resistance

HULL_GYRADIUS = 0.25


class Inertia(NamedTuple):
    surge: float  # with the added masses
    sway: float
    yaw: float
    coupling: float  # the mass times its lever from midships
    per_surge: float
    per_determinant: float


class Response(NamedTuple):
    """Accelerations, and what lies behind them."""

    du: float
    dv: float
    dr: float
    hull_surge: float
    rudder_surge: float
    advance_speed: float


@compiled
def inertia_of(ship: Ship) -> Inertia:
    d, scale = ship.derivatives, 0.5 * SEA_WATER_DENSITY * ship.length**2 * ship.draught
    surge, sway, coupling = ship.mass + d.m_x * scale, ship.mass + d.m_y * scale, ship.mass * ship.x_g
    yaw = ship.mass * ((HULL_GYRADIUS * ship.length) ** 2 + ship.x_g**2) + d.j_z * scale * ship.length**2
    return Inertia(surge, sway, yaw, coupling, 1 / surge, 1 / (sway * yaw - coupling**2))


@compiled
def respond(
    ship: Ship,
    inertia: Inertia,
    motion: tuple[float, float, float, float],
    revolutions: float,
    rudder: float,
    fouling: float,
    weather: tuple[float, float, float],
) -> Response:
    """`motion` is u, v, r and the speed through the water; `weather` the added resistance, sway force and moment."""
    u, v, r, speed = motion
    d, propulsor, rudders = ship.derivatives, ship.propulsor, ship.rudders
    per_speed = 1 / speed
    slip, turn = v * per_speed, r * ship.length * per_speed
    drift = -arcsine(slip)
    scale = 0.5 * SEA_WATER_DENSITY * ship.length * ship.draught * speed * speed
    surge, sway, yaw = hull_forces(d, slip, turn)
    hull_surge = scale * surge - (1 + fouling) * calm_resistance(ship.calm_drag, speed)

    advance_speed = u * inflow_share(d, propulsor.wake, drift - d.x_p * turn)
    blade_speed = revolutions * propulsor.diameter
    kt = evaluate(propulsor.kt, min(advance_speed / blade_speed, propulsor.zero_thrust_advance))
    thrust = propulsor.screws * SEA_WATER_DENSITY * (blade_speed * propulsor.diameter) ** 2 * kt

    along = rudder_inflow(d, rudders, propulsor, advance_speed, thrust)
    across = rudder_cross_flow(d, speed, drift - d.l_r * turn)
    sin, cos = sin_cos(rudder)
    lift = 0.5 * SEA_WATER_DENSITY * rudders.area * rudders.lift_slope
    normal = lift * math.sqrt(along * along + across * across) * (along * sin - across * cos)
    rudder_surge = -(1 - d.t_r) * normal * sin

    x = hull_surge + rudder_surge + (1 - propulsor.thrust_deduction) * thrust - weather[0]
    y = scale * sway - (1 + d.a_h) * normal * cos + weather[1] - inertia.surge * u * r
    n = ship.length * (scale * yaw - (d.x_r + d.a_h * d.x_h) * normal * cos) + weather[2] - inertia.coupling * u * r
    return Response(
        (x + (inertia.sway * v + inertia.coupling * r) * r) * inertia.per_surge,
        (inertia.yaw * y - inertia.coupling * n) * inertia.per_determinant,
        (inertia.sway * n - inertia.coupling * y) * inertia.per_determinant,
        hull_surge,
        rudder_surge,
        advance_speed,
    )
