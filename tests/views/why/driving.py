"""Using the panel's actions and links, and waiting for the answer."""

from PySide6.QtCore import QUrl


def trigger(panel, text):
    next(action for action in panel.menu if text in action.text()).trigger()
    panel.viewer.wait_for_subject()


def follow(panel, address):
    assert f'href="{address}"' in panel.text.toHtml()
    panel.text.anchorClicked.emit(QUrl(address))
    panel.viewer.wait_for_subject()
