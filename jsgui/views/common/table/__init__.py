"""The one read-only table. A view names its columns and rows, and Qt's item views do the rest."""

from jsgui.views.common.table.canvas import TableCanvas
from jsgui.views.common.table.model import ICON_ROOM, REST, Cell, Column
from jsgui.views.common.table.view import Table

__all__ = ["ICON_ROOM", "REST", "Cell", "Column", "Table", "TableCanvas"]
