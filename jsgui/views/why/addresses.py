"""Links to facts. An address says all of its fact, so a page needs no table beside it."""

from typing import get_args

from jsgui.state.subject.facts import Durations, Fact
from jsgui.views.why.markup import Html, link

WHY = "why"
_KINDS = {kind.__name__: kind for kind in get_args(Fact)}


def asking(text: str, fact: Fact) -> Html:
    numbers = fact.operations if isinstance(fact, Durations) else vars(fact).values()
    return link(text, "/".join([f"{WHY}:{type(fact).__name__}", *map(str, numbers)]))


def fact_at(address: str) -> Fact | None:
    """None for a link of another kind."""
    scheme, _, rest = address.partition(":")
    if scheme != WHY:
        return None
    name, *texts = rest.split("/")
    kind, numbers = _KINDS[name], tuple(map(int, texts))
    fact: Fact = kind(numbers) if kind is Durations else kind(*numbers)
    return fact
