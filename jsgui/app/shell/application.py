"""The one QApplication of the process."""

from PySide6.QtWidgets import QApplication


def running_application() -> QApplication:
    """Return the application, and make it if there is none."""
    existing = QApplication.instance()
    return existing if isinstance(existing, QApplication) else QApplication(["jsgui"])
