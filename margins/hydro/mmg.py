"""Hull and rudder forces of the MMG model (Yasukawa and Yoshimura, 2015, J. Mar. Sci. Technol. 20, 37-52).

Origin amidships, x forward, y to starboard. Coefficients are non-dimensional, and positions are shares of the length.
"""

import math
from typing import NamedTuple

from margins.compiled import compiled
from margins.hydro.constants import SEA_WATER_DENSITY
from margins.hydro.propeller import Propulsor

RUDDER_LIMIT = math.radians(35)


class Derivatives(NamedTuple):
    x_vv: float
    x_vr: float
    x_rr: float
    x_vvvv: float
    y_v: float
    y_r: float
    y_vvv: float
    y_vvr: float
    y_vrr: float
    y_rrr: float
    n_v: float
    n_r: float
    n_vvv: float
    n_vvr: float
    n_vrr: float
    n_rrr: float
    m_x: float  # added masses and inertia
    m_y: float
    j_z: float
    t_r: float  # steering resistance deduction
    a_h: float  # side force that the rudder induces on the hull,
    x_h: float  # and where it acts
    l_r: float
    gamma_pos: float  # flow straightening, by the sign of the drift at the rudder
    gamma_neg: float
    epsilon: float  # 1 - w at the rudder over that at the propeller
    kappa: float
    x_r: float = -0.5
    x_p: float = -0.48
    # The wake under drift: the older law w exp(-c_0 β²), or the paper's with c_1 and c_2.
    c_0: float = 0.0
    c_1: float = 0.0
    c_2_pos: float = 1.0
    c_2_neg: float = 1.0


class Rudders(NamedTuple):
    area: float  # m², all together
    lift_slope: float
    in_slipstream: float  # share of the span


def fujii_lift_slope(aspect_ratio: float) -> float:
    return 6.13 * aspect_ratio / (aspect_ratio + 2.25)


@compiled
def hull_forces(d: Derivatives, v: float, r: float) -> tuple[float, float, float]:
    """Surge force beyond the straight-ahead resistance, sway force and yaw moment, at non-dimensional v and r."""
    vv, rr = v * v, r * r
    return (
        d.x_vv * vv + d.x_vr * v * r + d.x_rr * rr + d.x_vvvv * vv * vv,
        v * (d.y_v + d.y_vvv * vv + d.y_vrr * rr) + r * (d.y_r + d.y_vvr * vv + d.y_rrr * rr),
        v * (d.n_v + d.n_vvv * vv + d.n_vrr * rr) + r * (d.n_r + d.n_vvr * vv + d.n_rrr * rr),
    )


@compiled
def inflow_share(d: Derivatives, straight_wake: float, drift_at_propeller: float) -> float:
    """1 - w at a drift angle."""
    share = 1 - straight_wake
    if d.c_0 != 0:
        share = 1 - straight_wake * math.exp(-d.c_0 * drift_at_propeller**2)
    if d.c_1 != 0:
        c_2 = d.c_2_pos if drift_at_propeller > 0 else d.c_2_neg
        share *= 1 + (1 - math.exp(-d.c_1 * abs(drift_at_propeller))) * (c_2 - 1)
    return share


@compiled
def rudder_inflow(d: Derivatives, rudders: Rudders, propulsor: Propulsor, advance_speed: float, thrust: float) -> float:
    """The speed [m/s] along the ship at the rudders, behind propellers that together give `thrust` [N]."""
    disc = propulsor.screws * math.pi / 8 * SEA_WATER_DENSITY * propulsor.diameter**2
    slipstream = advance_speed + d.kappa * (math.sqrt(advance_speed**2 + max(thrust, 0.0) / disc) - advance_speed)
    share = rudders.in_slipstream
    return d.epsilon * math.sqrt(share * slipstream**2 + (1 - share) * advance_speed**2)


@compiled
def rudder_cross_flow(d: Derivatives, speed: float, drift_at_rudder: float) -> float:
    return speed * drift_at_rudder * (d.gamma_pos if drift_at_rudder > 0 else d.gamma_neg)
