"""The links that act on the user's schedules. An address says all of its target."""

from enum import StrEnum

from jsgui.state.words.text import Text, Words, hint, link

SCHEME = "schedule"


class Act(StrEnum):
    OVERVIEW = "overview"
    BLOCK = "block"
    VIOLATION = "violation"
    SWAP = "swap"
    DESCEND = "descend"
    CLOSE_GAPS = "close-gaps"
    REPAIR = "repair"
    SEARCH = "search"
    KEEP = "keep"
    COMPARE_BACK = "compare-back"
    STOP_COMPARING = "stop-comparing"


def acting(words: Words, act: Act, *numbers: int) -> Text:
    """A link with numbers stands in a list, where underlines would be a wall of blue."""
    address = "/".join([f"{SCHEME}:{act}", *map(str, numbers)])
    return link(words, address)._replace(style="name" if numbers else "")


def offers(*links: Text) -> Text:
    unbroken = [
        each._replace(parts=(str(each).replace(" ", "\N{NO-BREAK SPACE}"),)) for each in links
    ]
    return hint(*[part for each in unbroken for part in (" · ", each)][1:])


def act_at(address: str) -> tuple[Act | None, list[int]]:
    scheme, _, rest = address.partition(":")
    if scheme != SCHEME:
        return None, []
    act, *numbers = rest.split("/")
    return Act(act), list(map(int, numbers))
