"""Say what the system lacks before Qt starts: Qt would abort, and often blames the wrong library.

This module must not import Qt.
"""

import ctypes
import os
import shutil
import sys
from typing import NamedTuple

from jsgui.problem.errors import InputError


class Library(NamedTuple):
    file: str
    apt: str
    pacman: str


ALWAYS = (
    Library("libdbus-1.so.3", "libdbus-1-3", "dbus"),
    Library("libEGL.so.1", "libegl1", "libglvnd"),
    Library("libfontconfig.so.1", "libfontconfig1", "fontconfig"),
    Library("libfreetype.so.6", "libfreetype6", "freetype2"),
    Library("libGL.so.1", "libgl1", "libglvnd"),
    Library("libglib-2.0.so.0", "libglib2.0-0", "glib2"),
    Library("libX11.so.6", "libx11-6", "libx11"),
    Library("libxkbcommon.so.0", "libxkbcommon0", "libxkbcommon"),
    Library("libzstd.so.1", "libzstd1", "zstd"),
)
BY_PLATFORM = {
    "xcb": (
        Library("libX11-xcb.so.1", "libx11-xcb1", "libx11"),
        Library("libxcb.so.1", "libxcb1", "libxcb"),
        Library("libxcb-cursor.so.0", "libxcb-cursor0", "xcb-util-cursor"),
        Library("libxcb-icccm.so.4", "libxcb-icccm4", "xcb-util-wm"),
        Library("libxcb-image.so.0", "libxcb-image0", "xcb-util-image"),
        Library("libxcb-keysyms.so.1", "libxcb-keysyms1", "xcb-util-keysyms"),
        Library("libxcb-randr.so.0", "libxcb-randr0", "libxcb"),
        Library("libxcb-render.so.0", "libxcb-render0", "libxcb"),
        Library("libxcb-render-util.so.0", "libxcb-render-util0", "xcb-util-renderutil"),
        Library("libxcb-shape.so.0", "libxcb-shape0", "libxcb"),
        Library("libxcb-shm.so.0", "libxcb-shm0", "libxcb"),
        Library("libxcb-sync.so.1", "libxcb-sync1", "libxcb"),
        Library("libxcb-util.so.1", "libxcb-util1", "xcb-util"),
        Library("libxcb-xfixes.so.0", "libxcb-xfixes0", "libxcb"),
        Library("libxcb-xkb.so.1", "libxcb-xkb1", "libxcb"),
        Library("libxkbcommon-x11.so.0", "libxkbcommon-x11-0", "libxkbcommon-x11"),
    ),
    "wayland": (
        Library("libwayland-client.so.0", "libwayland-client0", "wayland"),
        Library("libwayland-cursor.so.0", "libwayland-cursor0", "wayland"),
    ),
}
_DISPLAY_ADVICE = (
    "Start jsgui from a desktop, or connect with `ssh -X`. `jsgui solve` needs no display."
)


def check_system() -> None:
    """Raise `InputError`, with the remedy, unless one of the platforms Qt will try can start."""
    if sys.platform != "linux":
        return
    obstacles = []
    for platform in _platforms():
        if not (obstacle := _obstacle(platform)):
            return
        obstacles.append(obstacle)
    raise InputError(obstacles[0])


def _platforms() -> list[str]:
    if chosen := os.environ.get("QT_QPA_PLATFORM"):
        return [each.partition(":")[0].lower() for each in chosen.split(";")]
    return ["wayland", "xcb"] if os.environ.get("WAYLAND_DISPLAY") else ["xcb"]


def _obstacle(platform: str) -> str | None:
    display = os.environ.get("DISPLAY")
    causes = []
    if platform == "xcb" and not display:
        causes.append(f"there is no display for the window (DISPLAY is not set). {_DISPLAY_ADVICE}")
    needed = ALWAYS + BY_PLATFORM.get(platform, ())
    if missing := [library for library in needed if not _loads(library.file)]:
        files = "".join(f"    {library.file}\n" for library in missing)
        causes.append(f"Qt needs system libraries that are missing:\n{files}{_remedy(missing)}")
    if not causes and platform == "xcb" and not _x_server_answers():
        causes.append(f"the display {display!r} cannot be opened. {_DISPLAY_ADVICE}")
    return "\n".join(causes) or None


def _remedy(missing: list[Library]) -> str:
    lead = "Install them with"
    # RPM's tools find a package by the library it provides.
    provides = [f"'{library.file}()(64bit)'" for library in missing]
    commands = {
        "apt-get": ["install", *(library.apt for library in missing)],
        "dnf": ["install", *provides],
        "zypper": ["install", *provides],
        "pacman": ["-S", *dict.fromkeys(library.pacman for library in missing)],
    }
    tool = next(filter(shutil.which, commands), None)
    if tool is None:
        tool, lead = "apt-get", "On Debian or Ubuntu, install them with"
    sudo = "sudo " if os.geteuid() else ""
    return f"{lead}:\n    {sudo}{tool} {' '.join(commands[tool])}"


def _loads(file: str) -> bool:
    try:
        ctypes.CDLL(file)
    except OSError:
        return False
    return True


def _x_server_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    # The connection stays open: a server that loses its last client resets, and may refuse Qt.
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    return not xcb.xcb_connection_has_error(connection)


if __name__ == "__main__":
    try:
        check_system()
    except InputError as error:
        sys.exit(f"jsgui: {error}")
