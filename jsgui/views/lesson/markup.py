"""A page's text as rich text. Only *stars* are markup; all else stays text."""

import re
from html import escape

from jsgui.state.lesson.slides import Question, Slide
from jsgui.views.common.theme import Colors

LETTERS = "ABCDEF"


def page_html(slide: Slide, verdict: str = "") -> str:
    first, *rest = [_rich(paragraph) for paragraph in slide.paragraphs] or [""]
    return "".join(
        f'<p style="margin: {6 if index else 0}px 0 0 0">{text}</p>'
        for index, text in enumerate([f"{verdict} {first}", *rest])
    )


def verdict_html(question: Question, answer: int | None, colors: Colors) -> str:
    """The verdict opens the page after a question. `answer` is None for a skipped one."""
    right = question.choices[question.right].rstrip(".")
    if answer == question.right:
        color, words = colors.best, f"✓ Correct: {right}."
    elif answer is None:
        color, words = colors.accent, f"Answer: {right}."
    else:
        color, words = colors.overloaded, f"✗ Not quite. Answer: {right}."
    return f'<b style="color: {color.name()}">{escape(words)}</b>'


def _rich(text: str) -> str:
    unbroken = re.sub(r" ([→+=≥≤]) ", "\N{NO-BREAK SPACE}\\1\N{NO-BREAK SPACE}", text)
    return re.sub(r"\*(\S[^*]*)\*", r"<b>\1</b>", escape(unbroken))
