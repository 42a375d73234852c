"""What chooses a search. The same instance and settings always give the same tree."""

from dataclasses import dataclass
from numbers import Integral

from jsgui.problem.errors import InputError
from jsgui.solver.strategy import STRATEGIES, Strategy

ALGORITHMS = tuple(STRATEGIES)
INFERENCE_LEVELS = ("off", "pairs", "full")
DEFAULT_ALGORITHM = "pidfs-is"  # of the window
FASTEST_ALGORITHM = "hybrid"  # the default where only the result is wanted


@dataclass(frozen=True)
class Settings:
    algorithm: str = DEFAULT_ALGORITHM
    inference: str = "full"
    seed: int = 0  # only the hybrid uses it

    def __post_init__(self) -> None:
        _check_choice("algorithm", self.algorithm, ALGORITHMS)
        _check_choice("inference level", self.inference, INFERENCE_LEVELS)
        if not isinstance(self.seed, Integral) or self.seed < 0:
            raise InputError(f"the seed must be a whole number, 0 or more, not {self.seed!r}")
        object.__setattr__(self, "seed", int(self.seed))

    @property
    def strategy(self) -> Strategy:
        return STRATEGIES[self.algorithm]


def _check_choice(what: str, value: str, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise InputError(f"unknown {what} {value!r}; choose from {', '.join(choices)}")
