"""MMG coefficients from main dimensions, for an even keel.

Yoshimura and Masumoto (MARSIM 2012), with fits to Motora's charts for the added masses.
"""

from math import pi

from margins.hydro.mmg import Derivatives


def yoshimura_masumoto(
    length: float, breadth: float, draught: float, block: float, x_g: float, wake: float
) -> Derivatives:
    """`x_g` is the centre of gravity forward of midships, as a share of the length."""
    k, cb = 2 * draught / length, block * breadth / length
    slenderness, depth = length / breadth, draught / breadth
    mass = 2 * cb
    m_x = 0.05 * mass
    m_y = mass * (
        0.882
        - 0.54 * block * (1 - 1.6 * depth)
        - 0.156 * (1 - 0.673 * block) * slenderness
        + 0.826 * depth * slenderness * (1 - 0.678 * depth)
        - 0.638 * block * depth * slenderness * (1 - 0.669 * depth)
    )
    gyradius = 0.01 * (33 - 76.85 * block * (1 - 0.784 * block) + 3.43 * slenderness * (1 - 0.63 * block))
    straightening = 2.06 * cb + 0.14
    epsilon = 2.26 - 1.82 * (1 - wake)
    return Derivatives(
        x_vv=1.15 * cb - 0.18,
        x_vr=-(m_y - 1.91 * cb + 0.08),
        x_rr=-0.085 * cb + 0.008 - x_g * m_y,
        x_vvvv=-6.68 * cb + 1.10,
        y_v=-(0.5 * pi * k + 1.4 * cb),
        y_r=m_x + 0.5 * cb,
        y_vvv=-(0.185 * slenderness + 0.48),
        y_vvr=-0.75,
        y_vrr=-(0.26 * (1 - block) * slenderness + 0.11),
        y_rrr=-0.051,
        n_v=-k,
        n_r=-0.54 * k + k**2,
        n_vvv=-(0.66 - 0.69 * block),
        n_vvr=1.55 * cb - 0.76,
        n_vrr=-(0.075 * (1 - block) * slenderness - 0.098),
        n_rrr=0.25 * cb - 0.056,
        m_x=m_x,
        m_y=m_y,
        j_z=mass * gyradius**2,
        t_r=0.39,
        a_h=3.6 * cb,
        x_h=-0.4,
        l_r=-0.9,
        gamma_pos=straightening,
        gamma_neg=straightening,
        epsilon=epsilon,
        kappa=0.55 / epsilon,
        c_0=4.0,
    )
