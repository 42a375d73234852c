"""What chooses a search. The same instance and settings always give the same tree."""

from dataclasses import dataclass
from numbers import Integral

from jsgui.problem.errors import InputError

ALGORITHMS = ("brucker", "pidfs", "pidfs-is", "hybrid")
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
    def informed(self) -> bool:
        """Whether successors are evaluated all at once and visited in order of their bound."""
        return self.algorithm != "brucker"

    @property
    def hybrid(self) -> bool:
        """Whether tabu search feeds the tree, and nodes branch on one pair instead of on blocks."""
        return self.algorithm == "hybrid"

    @property
    def probing(self) -> bool:
        """Whether the bound is f_IS rather than f_PS."""
        return self.algorithm == "pidfs-is"


def _check_choice(what: str, value: str, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise InputError(f"unknown {what} {value!r}; choose from {', '.join(choices)}")
