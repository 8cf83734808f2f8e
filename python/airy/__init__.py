"""Two-dimensional linear elasticity by finite elements: a binding of libairy.

    results = airy.solve("plate.yaml", parameters={"radius": 5})
    results["probes.hole.syy"]
    results.field("stress")
"""
from ._case import converge, solve
from ._element import Element, element, gauss_interval, gauss_quadrilateral, gauss_rule
from ._errors import AiryWarning, Error, Status
from ._library import library as _loaded
from ._mesh import Mesh
from ._picture import Picture
from ._results import Check, Results
from ._system import Freedom, System

__version__: str = _loaded.airy_version().decode()

__all__ = [
    "AiryWarning",
    "Check",
    "Element",
    "Error",
    "Freedom",
    "Mesh",
    "Picture",
    "Results",
    "Status",
    "System",
    "converge",
    "element",
    "gauss_interval",
    "gauss_quadrilateral",
    "gauss_rule",
    "solve",
]

# Tracebacks and help() then give the names that users write.
for _name in __all__:
    globals()[_name].__module__ = __name__
