"""Every shortened option that a release understood means the same beside newer options."""

import re

import pytest

from jsgui import cli
from jsgui.cli.abbreviations import RELEASES
from tests.released.contents import FOLDER, expected

SHORTEST = {path.stem: expected(path) for path in sorted(FOLDER.glob("options/*.json"))}
SEARCH = "inference seed threads time-limit node-limit start upper-bound objective select rules"
NEWER = {
    "window": f"ignore-dates layout {SEARCH}",
    "solve": f"ignore-dates nodes {SEARCH}",
    "check": "ignore-dates output",
    "verify": "ignore-dates",
    "render": f"ignore-dates layout schedule {SEARCH}",
    "study": "ignore-dates seeds rules",
    "lesson": "output",
    "list": "",
}


def options_of(parser):
    return {name for name in parser._option_string_actions if name.startswith("--")}


@pytest.mark.parametrize(
    ("release", "command"), [(release, name) for release in SHORTEST for name in SHORTEST[release]]
)
def test_each_released_prefix_keeps_its_meaning(release, command, monkeypatch, capsys):
    parser = cli.parser_of(command)
    for option in {f"--{name}" for name in NEWER[command].split()} - options_of(parser):
        parser.add_argument(option)
    monkeypatch.setattr(cli, "parser_of", lambda name: parser)

    def meaning(prefix, option):
        """The error names the option, when a switch gets a value or another option gets none."""
        is_switch = parser._option_string_actions[option].nargs == 0
        words = [] if command == "window" else [command]
        with pytest.raises(SystemExit):
            cli.main([*words, f"{prefix}=x" if is_switch else prefix])
        return re.findall(r"error: argument (?:-\w/)?(\S+):", capsys.readouterr().err)

    released = {
        option[:length]: [option]
        for option, shortest in SHORTEST[release][command].items()
        for length in range(len(shortest), len(option) + 1)
    }
    assert "--h" in released
    assert {prefix: meaning(prefix, *option) for prefix, option in released.items()} == released


@pytest.mark.parametrize("command", ["window", *cli.COMMANDS])
def test_every_option_is_listed_under_the_release_that_adds_it(command):
    """Otherwise a still later option could take its prefixes away."""
    listed = [f"--{name}" for options in RELEASES[command] for name in options.split()]
    assert sorted(listed) == sorted(options_of(cli.parser_of(command)))
