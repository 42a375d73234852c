import threading

from PySide6.QtCore import QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSlider,
    QAbstractSpinBox,
    QComboBox,
    QFileDialog,
    QHeaderView,
    QLineEdit,
    QMessageBox,
    QScrollBar,
    QTabBar,
    QTextEdit,
    QToolButton,
    QWidget,
)

from jsgui.app.help.glossary_dialog import GlossaryDialog
from jsgui.app.shell.safety_net import SafetyNet
from jsgui.problem.errors import InputError
from jsgui.state.words.glossary import look_up, terms
from jsgui.views.common.canvas import Canvas
from tests.app.driving import all_actions, dialog

COMPOUNDS = (QComboBox, QAbstractSpinBox, QAbstractItemView, QLineEdit, QTextEdit, QTabBar)
CONTROLS = (*COMPOUNDS[:-1], QAbstractButton, QAbstractSlider, Canvas)


def is_qts_own(widget):
    if widget.objectName().startswith("qt_") or isinstance(widget, QScrollBar | QHeaderView):
        return True
    parent = widget.parentWidget()
    return parent is not None and (isinstance(parent, COMPOUNDS) or is_qts_own(parent))


def both_windows(window):
    window.comparing.open_current()
    return window, window.comparing.window


def test_every_control_has_an_accessible_name(window):
    widgets = [each for frame in both_windows(window) for each in frame.findChildren(QWidget)]
    controls = [each for each in widgets if isinstance(each, CONTROLS) and not is_qts_own(each)]
    assert len(controls) > 40
    assert [(each, each.parentWidget()) for each in controls if not each.accessibleName()] == []


def test_every_action_is_in_a_menu_that_the_keyboard_opens(window):
    buttons = window.findChildren(QToolButton)
    open_a_menu = {button.defaultAction() for button in buttons if button.menu()}
    own = [
        action
        for action in window.findChildren(QAction)
        if action.text()
        and not action.menu()
        and action not in open_a_menu
        and action.associatedObjects()
    ]
    texts = {action.text() for action in all_actions(window)}
    assert [action.text() for action in own if action.text() not in texts] == []
    letters = [menu.title().partition("&")[2][0] for menu in window.menus.top]
    assert len(set(letters)) == len(letters)


def test_the_glossary_finds_a_term_by_name_symbol_or_meaning(window, press):
    assert [look_up(query)[0].name for query in ("Bound", "ub", "no slack")] == [
        "bound",
        "best so far",
        "critical path",
    ]
    press(window, "Ctrl+G")
    glossary = dialog(window, GlossaryDialog)
    assert all(name in glossary.page.toPlainText() for name in terms())
    glossary.query.setText("<b>zzz")
    assert glossary.page.toPlainText().startswith("No term")


def test_the_icon_is_drawn(window):
    picture = window.windowIcon().pixmap(64).toImage()
    assert picture.pixelColor(6, 32) == window.theme.colors.accent


def test_a_storm_of_errors_gives_one_message_that_offers_to_save(window, qtbot, capsys):
    def fail():
        raise RuntimeError("in every frame")

    storm = QTimer(window, interval=0)
    storm.timeout.connect(fail)
    with SafetyNet(window, window.file_menu.save_work).spread():
        storm.start()
        thread = threading.Thread(target=lambda: 1 / 0)
        thread.start()
        thread.join()
        qtbot.waitUntil(lambda: bool(window.findChildren(QMessageBox)))
        qtbot.wait(20)
        (box,) = window.findChildren(QMessageBox)
        assert "ZeroDivisionError" in box.detailedText() and "every frame" in box.detailedText()
        box.defaultButton().click()
        qtbot.wait(20)
        storm.stop()
    assert dialog(window, QFileDialog).defaultSuffix() == "jsrun"
    assert not any(box.isVisible() for box in window.findChildren(QMessageBox))
    assert capsys.readouterr().err.count("RuntimeError: in every frame") == 1


def test_bad_input_that_shows_up_late_is_told_as_no_fault_of_the_program(window, qtbot, capsys):
    def fail():
        raise InputError("this run is damaged")

    with SafetyNet(window, window.file_menu.save_work).spread():
        QTimer.singleShot(0, fail)
        qtbot.waitUntil(lambda: bool(window.findChildren(QMessageBox)))
    assert window.findChild(QMessageBox).text() == "That cannot be shown.\n\nthis run is damaged"
    assert capsys.readouterr().err == ""
