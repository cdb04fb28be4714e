"""The controller's prices and periods. docs/mes.md says how to choose them."""

import math
from dataclasses import KW_ONLY, dataclass

from mes import Lot


@dataclass(frozen=True)
class Settings:
    call_seconds: float = 0.1
    replan_minutes: float = 12
    early_minutes: float = 5  # A batch that is held back for a timer may start this much sooner.
    # The share of a limit that a plan may use. Leave both at 1, and price the limits.
    timer_share: float = 1
    running_timer_share: float = 1
    # Prices, in minutes of one lot's cycle time.
    tardiness: float = 0.1  # A minute late.
    machine_time: float = 0.2  # A minute of a tool.
    moved_jobs: float = 0.5  # A lot that gets another tool or other mates.
    _: KW_ONLY
    missed_limits: float = 720  # A timer that runs out.
    weighted_overrun: float = 0.1  # Each minute after that.

    # Runs overshoot and tools fail, so a timer also has a warning, this long before it runs out.
    warning_minutes: float = 180
    running_warning_minutes: float = 20

    look_ahead_minutes: float = 1440
    doubt_minutes: float = math.inf  # A lot that is forecast this far ahead counts half.
    aging_minutes: float = 720  # A lot that has waited this long counts double.
    short_after_minutes: float = 2880  # After this long it need not wait for a minimum batch.

    # A tool that could start something unforeseen calls for a plan that is no older than this.
    fresh_minutes: float = 8
    retry_minutes: float = 1
    stale_minutes: float = 30  # While calls fail, a plan is followed until it is this old.
    work_limit: int = 0  # If set, each call does this much work on one thread, and is repeatable.

    def may_run_short(self, lot: Lot, now: float) -> bool:
        return lot.may_run_short or (lot.is_waiting
                                     and now - lot.ready_time >= self.short_after_minutes)
