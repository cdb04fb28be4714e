"""One run of one policy in the whole fab."""

from area import DAY
from shop import Policy
from smt2020.fab import Fab
from smt2020.model import Model
from smt2020.rules import MinimumBatch, Parameters

WARM_UP = 5 * DAY  # The opening lots all stand in queues, and take this long to spread out.


def simulate_fab(policy: Policy, model: Model, seed: int, days: float) -> dict[str, float]:
    """Every policy takes over the same fab, which a plain rule has warmed up."""
    fab, end = Fab(model, seed), WARM_UP + days * DAY
    fab.run(MinimumBatch(Parameters()), WARM_UP)
    fab.run(policy, end)
    measures = fab.history.queue_measures(WARM_UP, end)
    return measures | {"forecast_error": fab.forecast_error(WARM_UP)}
