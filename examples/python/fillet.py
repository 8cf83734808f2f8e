"""Finds, with SciPy, the smallest fillet that keeps a stepped bar within its allowed stress. Units: mm, N, MPa."""
from pathlib import Path

from scipy.optimize import brentq

import airy

NOMINAL = 100
ALLOWED = 190

CASE = {
    "mesh": Path(__file__).with_name("shoulder.geo"),
    "model": "plane_stress",
    # Each radius has another mesh. A tolerance keeps the noise from that small.
    "tolerance": 0.002,
    "material": {"E": 210e3, "nu": 0.3},
    "supports": [{"group": "axis", "uy": 0}, {"group": "wide", "ux": 0}],
    "loads": [{"group": "narrow", "traction": [NOMINAL, 0]}],
}


def excess(radius: float) -> float:
    results = airy.solve(CASE, parameters={"radius": radius})
    peak = results["max_von_mises"]
    print(f"radius {radius:6.3f}: peak {peak:6.1f} +- {results['errors.max_von_mises']:.1f}")
    return peak - ALLOWED


best = brentq(excess, 2, 12, xtol=0.02)
results = airy.solve(CASE, parameters={"radius": best})
results.write_plot("fillet.png")
print(f"The least radius is {best:.2f} mm, where Kt is {results['max_von_mises'] / NOMINAL:.2f}; see fillet.png.")
