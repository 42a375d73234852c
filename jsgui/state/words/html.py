"""Writes formatted text as the HTML that both Qt and a browser read."""

from collections.abc import Callable
from html import escape

from jsgui.state.words.text import Words

_TAGS = {
    "group": "{inner}",
    "details": "{inner}",
    "bold": "<b>{inner}</b>",
    "quiet": '<span class="quiet">{inner}</span>',
    "link": '<a href="{address}" class="{style}">{inner}</a>',
    "break": "<br>",
    "paragraph": '<p class="{style}"{color}>{inner}</p>',
    "table": '<table cellspacing="0">{inner}</table>',
    "row": "<tr>{inner}</tr>",
    "header": '<td class="header" align="{style}">{inner}</td>',
    "cell": '<td class="cell" align="{style}">{inner}</td>',
}


def as_html(text: Words, css_color: Callable[[str], str]) -> str:
    """`css_color` turns the name of one of the theme's colours into its value."""
    if isinstance(text, str):
        return escape(text)
    return _TAGS[text.kind].format(
        inner="".join([as_html(part, css_color) for part in text.parts]),
        style=text.style,
        address=text.address,
        color=f' style="color: {css_color(text.color)}"' if text.color else "",
    )
