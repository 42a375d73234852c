from jsgui.formats import read
from jsgui.solver.recording.moment import Cursor, Stage
from jsgui.solver.settings import Settings
from jsgui.state.session import bookmarks
from tests.app.driving import answer, choose


def place(session):
    return session.instance.name, session.settings, session.cursor, session.pinned


def test_undo_returns_to_each_run_its_step_and_its_selection(open_window, press, qtbot):
    window = open_window(step=4)
    session = window.session
    session.select(2, deduction=0)
    session.search.toggle_breakpoint(3)
    places = [place(session)]
    choose(window, "Brucker's depth-first search (brucker)")
    qtbot.waitUntil(lambda: "Z) returns to pidfs-is on demo, step 4" in window.notice.text())
    session.go_to(Cursor(1, Stage.BLOCKS))
    places.append(place(session))
    choose(window, "pairs")
    places.append(place(session))
    session.load_instance(read("ft06"))
    places.append(place(session))
    for expected in places[-2::-1]:
        press(window, "Ctrl+Z")
        assert place(session) == expected
    assert session.search.breakpoints == {3} and not window.undo.actions[False].isEnabled()
    press(window, ".")
    places[0] = place(session)
    assert session.cursor == Cursor(5)
    for expected in places[1:]:
        press(window, "Ctrl+Y")
        assert place(session) == expected


def test_only_the_latest_search_is_kept_whatever_its_size(open_window, press, monkeypatch):
    monkeypatch.setattr(bookmarks, "MOST_BYTES", 1)
    window = open_window()
    for inference in ("off", "pairs", "full"):
        window.session.load(window.session.instance, Settings(inference=inference))
    press(window, "Ctrl+Z", "Ctrl+Z")
    assert window.session.settings.inference == "pairs"


def test_an_edit_is_undone_first_and_none_is_lost_unasked(window, press):
    document = window.session.instance_document
    window.session.load_instance(read("ft06"))
    edited = type(document.table).of(read("la01"))
    document.edit(edited, "paste")
    press(window, "Ctrl+Z", "Ctrl+Z", "Ctrl+Y")
    assert (window.session.instance.name, document.table) == ("ft06", edited)
    choose(window, "off")
    press(window, "Ctrl+Z", "Ctrl+Z")
    assert "not saved" in answer(window, "Cancel")
    assert (window.session.instance.name, document.table) == ("ft06", edited)
