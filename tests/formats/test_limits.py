import pytest

from jsgui.formats import limits, open_text
from jsgui.problem.errors import InputError


@pytest.mark.parametrize(
    ("format", "text"),
    [("ampl", "param p := ? " + "1 2 3\n" * 40), ("opl", "Ops = [? " + "<1, 2>" * 40)],
    ids=["ampl", "opl"],
)
def test_too_much_data_is_refused_before_any_is_parsed(monkeypatch, format, text):
    with pytest.raises(InputError, match=r"line 1.*\?"):
        open_text(text, format=format)
    monkeypatch.setattr(limits, "TOKENS", limits.TOKENS._replace(most=100))
    with pytest.raises(InputError, match="more than 100 words and signs, the limit"):
        open_text(text, format=format)
