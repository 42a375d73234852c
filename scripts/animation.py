"""Films the window for the README, as it proves ft10: python -m scripts.animation"""

from collections.abc import Iterator

from PIL import Image

from jsgui.app.assembly import AppWindow
from jsgui.app.export.film import save_film
from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.tree import UNLIMITED
from jsgui.state.subject.subject import Selection
from scripts import stage


def scenes(window: AppWindow) -> Iterator[int]:
    """Sets each scene, and yields its milliseconds."""
    session = window.session
    for step in (1, 2, 3):
        window.playback.jump(Cursor(step))
        yield 1800
    session.show(Selection(session.node, block=0))
    yield 3000
    successors = session.moment.children(session.node)
    session.select(int(successors[session.moment.outcome(successors) == Outcome.LONG_PATH][0]))
    yield 3000
    last = session.record.last_step
    for part in range(1, 7):
        window.playback.jump(Cursor(last * part // 7))
        yield 700
    window.playback.jump(Cursor(last))
    yield 4000
    window.workspace.toggle_maximised("timeline")
    yield 3000


def main() -> None:
    stage.start()
    frames: list[Image.Image] = []
    milliseconds: list[int] = []
    with stage.window_on("ft10", step=UNLIMITED) as window:
        for duration in scenes(window):
            frames.append(stage.shoot(window))
            milliseconds.append(duration)
    save_film(frames, stage.FOLDER / "window.gif", milliseconds)


if __name__ == "__main__":
    main()
