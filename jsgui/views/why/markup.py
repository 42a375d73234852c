"""How a page of Why looks."""

from jsgui.state.words.html import as_html
from jsgui.state.words.text import Text
from jsgui.views.common.theme import Theme


def themed_html(page: Text, theme: Theme) -> str:
    return as_html(page, lambda name: getattr(theme.colors, name).name())


def style_sheet(theme: Theme) -> str:
    colors = theme.colors

    def px(size: float) -> str:
        return f"{round(size * theme.scale)}px"

    return f"""
        p {{ margin-top: {px(3)}; margin-bottom: {px(3)}; }}
        a {{ color: {colors.accent.name()}; }}
        table {{ margin-top: {px(3)}; margin-bottom: {px(8)}; }}
        td {{ padding: {px(1)} {px(4)}; }}
        .headline {{ font-size: {px(15)}; font-weight: bold; margin-top: 0; }}
        .sum {{ font-size: {px(14)}; }}
        .section {{ font-weight: bold; margin-top: {px(10)}; }}
        .fold {{ margin-top: {px(6)}; }}
        .quiet {{ color: {colors.text.name()}; text-decoration: none; }}
        .name {{ text-decoration: none; }}
        .question {{ font-style: italic; }}
        .note, .hint {{ color: {colors.muted.name()}; }}
        .header {{ color: {colors.muted.name()}; background-color: {colors.panel.name()};
                   font-size: {px(11)}; }}
    """
