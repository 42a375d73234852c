"""What the window remembers between starts."""

import json
import os
from pathlib import Path
from typing import TypeVar, cast

from PySide6.QtCore import QSettings

FILE_VARIABLE = "JSGUI_SETTINGS"
# A key never changes its meaning within a group, so later releases can read this one.
GROUP = "v1"

Value = TypeVar("Value")


class Preferences:
    """It keeps JSON values by name: in `store`, or with none in memory, as tests need."""

    def __init__(self, store: QSettings | None = None) -> None:
        self._store = store
        self._texts: dict[str, str] = {}

    @classmethod
    def of_user(cls) -> "Preferences":
        ini = QSettings.Format.IniFormat
        if path := os.environ.get(FILE_VARIABLE):
            return cls(QSettings(path, ini))
        return cls(QSettings(ini, QSettings.Scope.UserScope, "jsgui", "jsgui"))

    @property
    def recovery_folder(self) -> Path | None:
        """The folder of unsaved edits lies beside the settings, and so moves with them."""
        return Path(f"{self._store.fileName()}.recovery") if self._store else None

    def get(self, name: str, default: Value) -> Value:
        """`default` also stands in for a value that is damaged, or not of its type."""
        text = self._store.value(f"{GROUP}/{name}") if self._store else self._texts.get(name)
        try:
            value = json.loads(text) if isinstance(text, str) else default
        except (ValueError, RecursionError):
            return default
        return cast(Value, value) if type(value) is type(default) else default

    def set(self, name: str, value: object) -> None:
        if self._store is None:
            self._texts[name] = json.dumps(value)
        else:
            self._store.setValue(f"{GROUP}/{name}", json.dumps(value))
            self._store.sync()
