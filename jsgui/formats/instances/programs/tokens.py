"""Yields the words and signs of a data language, one after another."""

import re

from jsgui.formats import limits
from jsgui.formats.errors import LineError, quoted

_WORD = re.compile(r"""[-+.]*+[\w"']|[-+.]$""")


class Tokens:
    """Scans a text. `pattern` matches a token, or in its group `skip` what stands between two."""

    def __init__(self, text: str, pattern: re.Pattern[str], start: int = 0) -> None:
        self._text, self._matches = text, pattern.finditer(text, start)
        self._count = self._at = 0
        self.line = 1
        self.next = ""  # empty at the end
        self.pop()

    def pop(self) -> str:
        token = self.next
        match = next((each for each in self._matches if each["skip"] is None), None)
        self.next = match[0] if match else ""
        if match:
            self.line += self._text.count("\n", self._at, match.start())
            self._at = match.start()
        self._count += 1
        limits.CELLS.check(self._count)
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
