"""A message's advice to use a flag, as data, so that a window can offer a button in its place."""

from typing import NamedTuple


class Advice(NamedTuple):
    words: str  # the part of the message that only the command line says
    option: str  # the flag's name
    values: tuple[str, ...] = ()  # those worth trying, if they are known


class Advised(str):
    """It is the whole message, as the command line prints it."""

    advice: Advice


def advised(fact: str, words: str, option: str, *values: str) -> Advised:
    message = Advised(fact + words)
    message.advice = Advice(words, option, values)
    return message


def advice_of(message: str | Exception) -> Advice | None:
    return getattr(message, "advice", None)


def without_advice(message: str | Exception) -> str:
    advice = advice_of(message)
    return str(message).replace(advice.words, "") if advice else str(message)
