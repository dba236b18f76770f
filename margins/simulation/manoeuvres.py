"""Standard manoeuvres in calm water at a fixed rpm, on the voyage's own equations. Lengths are over the ship's."""

import math
from collections.abc import Iterator
from itertools import islice

from margins.hydro.propeller import straight_running
from margins.hydro.ship import Ship, calm_resistance
from margins.simulation.control import move_rudder
from margins.simulation.dynamics import inertia_of, respond

STEPS_A_LENGTH = 40  # one second for a VLCC at sea speed
LONGEST_RUN_IN_LENGTHS = 100


class _Trial:
    def __init__(self, ship: Ship, speed: float, rudder_rate: float, order: float) -> None:
        self.ship, self.speed, self.rudder_rate, self.order = ship, speed, rudder_rate, order

    def __iter__(self) -> Iterator[tuple[float, float, float, float]]:
        """The midship point ahead and to starboard, the heading and the rate of turn, step by step."""
        ship, inertia = self.ship, inertia_of(self.ship)
        revolutions = straight_running(ship.propulsor, calm_resistance(ship.calm_drag, self.speed), self.speed)[1]
        dt = ship.length / self.speed / STEPS_A_LENGTH
        u, v, r, heading, ahead, aside, rudder = self.speed, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0
        for _ in range(STEPS_A_LENGTH * LONGEST_RUN_IN_LENGTHS):
            response = respond(ship, inertia, (u, v, r, math.hypot(u, v)), revolutions, rudder, 0.0, (0.0, 0.0, 0.0))
            rudder = move_rudder(rudder, self.order, self.rudder_rate * dt)
            u, v, r = u + dt * response.du, v + dt * response.dv, r + dt * response.dr
            heading += dt * r
            ahead += dt * (u * math.cos(heading) - v * math.sin(heading))
            aside += dt * (u * math.sin(heading) + v * math.cos(heading))
            yield ahead / ship.length, aside / ship.length, heading, r
        raise ArithmeticError("the ship does not complete the manoeuvre")


def turning_circle(ship: Ship, speed: float, rudder: float, rudder_rate: float) -> tuple[float, float]:
    """The advance at 90° and the tactical diameter at 180°."""
    steps = iter(_Trial(ship, speed, rudder_rate, rudder))
    advance = next(ahead for ahead, _, heading, _ in steps if abs(heading) >= math.pi / 2)
    return advance, next(abs(aside) for _, aside, heading, _ in steps if abs(heading) >= math.pi)


def zigzag(ship: Ship, speed: float, angle: float, rudder_rate: float) -> list[float]:
    """The first two overshoots [rad] when the rudder is reversed each time the heading reaches its angle."""
    trial = _Trial(ship, speed, rudder_rate, angle)

    def overshoots() -> Iterator[float]:
        checking = False
        for _, _, heading, r in trial:
            if heading / trial.order >= 1:
                trial.order, checking = -trial.order, True
            elif checking and r * trial.order > 0:
                checking = False
                yield abs(heading) - abs(angle)

    return list(islice(overshoots(), 2))
