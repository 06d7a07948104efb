"""The numbers that tune the search."""

from dataclasses import dataclass


@dataclass(frozen=True)
class SearchParams:
    """A step examines one pair of gates. Temperatures are multiples of the case's own typical uphill move."""

    # Cooling
    start_temperature: float = 0.5
    end_temperature: float = 0.03
    start_conflicts: float = 4
    """On a crowded apron the small moves are those at quiet hours, and say little of the peaks. So the search starts at
    no less than this many times the mean conflict cost of a stay."""
    widest_cooling: float = 250
    """The end temperature is at least the start's over this, unless no stay has a cost that depends on its gate."""
    freezing_range: tuple[float, float] = (0.6, 0.11)
    freezing_slowdown: float = 6
    """A plan takes its shape between these shares of the start temperature, so cooling is this much slower there.
    Above them it only melts, and below them it only settles."""
    steps_per_place: int = 40
    """A full cooling takes about this many steps for each stay and gate."""
    fewest_gates_for_effort: int = 6
    """A smaller terminal is cooled as slowly as one of this many gates."""
    steps_per_second: float = 1e6
    """Roughly, for one thread. It only decides how a time limit is shared among the phases."""
    long_run_coolings: float = 4
    """A run with the budget for this many full coolings is long, and keeps more of it for reheating."""
    cooling_share: tuple[float, float] = (0.95, 0.45)
    large_cooling_share: tuple[float, float] = (0.96, 0.7)
    """The share of the budget that cooling takes in a short and in a long run."""
    large_separate_effort: float = 0.5
    """Without a limit, a thread that has a large plan to itself takes this share of a full cooling."""
    most_restarts: int = 6
    restart_damping: float = 3
    """Separate plans are cooled `sqrt(coolings in the budget) / restart_damping` times, up to `most_restarts`."""
    shared_temperature_levels: int = 20
    separate_temperature_levels: int = 12
    """However few its steps, a cooling visits each window at about this many temperatures."""

    # The scale of costs
    calibration_rounds: int = 4
    typical_move_percentile: float = 25
    """The typical uphill move is this percentile of the gate pairs' least moves at a local optimum."""
    largest_cost_move: int = 32
    fallback_move: float = 0.01
    """In units of the most that one stay can cost: larger moves change a penalty; the scale where no move is left."""
    negligible_conflict: float = 0.003
    """A pair of stays is left out if its conflict is less than this share of a stay's mean conflict cost."""
    shunned_cost: float = 1.5
    """Ejection chains shun the places that cost more than this many times the start temperature in soft rules."""

    # Windows of time and threads
    stays_per_gate: int = 7
    fewest_gates_for_window: int = 16
    """A window has about a day's stays, which keeps the work linear in the number of days."""
    window_jitter: float = 0.4
    """How far, in windows, the cuts between them move at random."""
    large_from_stays: int = 450
    """The threads share the plan of a large case that has several windows; otherwise each has its own. A case of
    one window is never cut, since that rules out the long exchanges on which a day's plan depends."""
    most_threads: int = 8
    reproducible_threads: int = 2
    """A run by iterations uses this many on any machine, so that its seed decides its plan."""
    slice_steps: int = 5_000
    """A few milliseconds: how often Stop and the clock are heeded."""

    # Descent to a local optimum
    descent_rounds: int = 3
    descent_extra_steps: int = 20
    """A descent examines every pair of gates `descent_rounds` times, and takes a few steps even with no pairs."""

    # Reheating
    reheat_temperature: tuple[float, float] = (0.25, 0.8)
    reheat_size: tuple[float, float] = (0.3, 0.6)
    """Both are drawn uniformly; the temperature is a share of the start's, and the size is in windows."""
    small_below_stays: int = 60
    small_reheat_exponent: tuple[float, float] = (-0.5, 1.5)
    small_reheat_size: tuple[float, float] = (0.5, 2)
    """A small case is reheated more widely, to the start's temperature times `10**exponent`."""
    reheat_speedup: float = 3
    fewest_reheat_steps: int = 200
    """A reheated window is cooled this many times as fast as at first, but for at least this many steps."""
    patience_per_window: int = 8
    least_gain: float = 0.002
    """Without a limit, the run ends after so many reheats that gain less than this many typical moves a stay."""
    reheat_coolings: float = 12
    large_reheat_coolings: float = 1.5
    """It ends in any case after the steps of this many full coolings."""

    # Moves
    tabu_tenure: int = 20
    """For between this many steps and twice as many, a stay may not return to the gate it left."""
    chain_interval: int = 300
    busy_chain_interval: int = 12
    tiny_chain_interval: int = 2
    tiny_below_gate_pairs: int = 50
    """Steps between ejection chains: usually; with penalised stays or linked gates; and in a tiny terminal."""
    busy_chain_steps_per_gate: float = 0.4
    """A chain tries every gate, so a large terminal has a longer busy interval, and spends no more time on chains."""
    penalty_steps_per_stay: int = 20
    most_penalty_steps: int = 1_000
    """The length of one round of chains from the stays that are ungated, remote or changed."""

    # A cap on gate changes
    change_price_updates: int = 8
    change_price_factor: float = 1.15
    """So many times a slice, the price of a change rises by this factor at the cap, and otherwise falls by it."""
    lowest_change_price: int = 16
    highest_change_price: int = 8
    """The first is in the kernels' integers, the second in units of the most that one stay can cost."""


DEFAULT_PARAMS = SearchParams()
