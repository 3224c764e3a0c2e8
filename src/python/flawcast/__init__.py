"""Monte Carlo fracture reliability: the probability that a cracked plate, pipe or vessel fails.

    import flawcast

    results = flawcast.run(flawcast.Study.example("tie-plate"), set={"crack.size.mean": "6 mm"})
    print(results.pf, results.pf_lower, results.pf_upper)

Keys, units and the names of results are those of the command line. docs/python.md is the manual.
"""

from . import _core
from ._commands import Cluster, assess, check, load, merge, plan, run
from ._errors import Fault, FlawcastWarning, InputError
from ._fits import fit_distribution, fit_growth, fit_pod
from ._progress import Progress
from ._results import Results
from ._study import Study, example, examples

__version__ = _core.version()

__all__ = [
    "Cluster",
    "Fault",
    "FlawcastWarning",
    "InputError",
    "Progress",
    "Results",
    "Study",
    "assess",
    "check",
    "example",
    "examples",
    "fit_distribution",
    "fit_growth",
    "fit_pod",
    "load",
    "merge",
    "plan",
    "run",
]

# Pickles and tracebacks then name the package, and not a private module that may move.
for _kind in (Cluster, Fault, FlawcastWarning, InputError, Progress, Results, Study):
    _kind.__module__ = __name__
