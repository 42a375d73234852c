"""What chooses a search. The same instance and settings always give the same tree."""

from dataclasses import dataclass

from jsgui.problem.errors import InputError

ALGORITHMS = ("brucker", "pidfs", "pidfs-is")
INFERENCE_LEVELS = ("off", "pairs", "full")
DEFAULT_ALGORITHM = "pidfs-is"


@dataclass(frozen=True)
class Settings:
    algorithm: str = "pidfs-is"
    inference: str = "full"

    def __post_init__(self) -> None:
        _check_choice("algorithm", self.algorithm, ALGORITHMS)
        _check_choice("inference level", self.inference, INFERENCE_LEVELS)

    @property
    def informed(self) -> bool:
        """Whether successors are evaluated all at once and visited in order of their bound."""
        return self.algorithm in ("pidfs", "pidfs-is")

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
