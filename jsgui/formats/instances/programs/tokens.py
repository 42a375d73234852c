"""Yields the words and signs of a data language, one after another."""

import re
from collections.abc import Iterator
from itertools import islice

from jsgui.formats import limits
from jsgui.formats.errors import LineError, quoted

_WORD = re.compile(r"""[-+.]*+[\w"']|[-+.]$""")


class Tokens:
    """Scans a text. `pattern` matches a token, or in its group `skip` what stands between two."""

    def __init__(self, text: str, pattern: re.Pattern[str], start: int = 0) -> None:
        def matches() -> Iterator[re.Match[str]]:
            return (each for each in pattern.finditer(text, start) if each["skip"] is None)

        # Counting is many times quicker than parsing.
        if len(text) > limits.TOKENS.most and any(islice(matches(), limits.TOKENS.most, None)):
            raise limits.TOKENS.error()
        self._text, self._matches = text, matches()
        self._at = 0
        self.line = 1
        self.next = ""  # empty at the end
        self.pop()

    def pop(self) -> str:
        token = self.next
        match = next(self._matches, None)
        self.next = match[0] if match else ""
        if match:
            self.line += self._text.count("\n", self._at, match.start())
            self._at = match.start()
        return token

    def accept(self, token: str) -> bool:
        return self.next == token and bool(self.pop())

    def expect(self, token: str) -> None:
        if not self.accept(token):
            raise self._unexpected(quoted(token))

    def word(self, what: str) -> str:
        """Takes a name, a number, or a text without its quotes."""
        if not _WORD.match(self.next):
            raise self._unexpected(what)
        return self.pop().strip("\"'")

    def error(self, cause: str) -> LineError:
        return LineError(self.line, cause)

    def _unexpected(self, what: str) -> LineError:
        found = quoted(self.next) if self.next else "the end of the file"
        return self.error(f"expected {what}, but found {found}")
