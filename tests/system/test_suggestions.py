"""What a message suggests can be pasted into this system's shell."""

import re
from pathlib import Path

import pytest
import sunyear
from sunyear import _system
from sunyear._cli import main, options
from system import as_the_shell_reads

WORDS = [
    "ghi=IRRAD:MJ/m2",
    "ghi=Global (W/m²):UNIT",
    "Akınoğlu's station.csv",
    "a&b|c<d>e^f;g,h",
    'rain=1" gauge & more:in',
    "C:\\Program Files\\",
    'back\\"slash',
    "cloud=N:%",
    "***",
    "",
]


def test_the_shell_gives_back_each_quoted_word():
    assert as_the_shell_reads(" ".join(map(_system.quoted, WORDS))) == WORDS


def test_windows_gets_double_quotes_and_only_where_needed(monkeypatch):
    monkeypatch.setattr(_system, "WINDOWS", True)
    found = [_system.quoted(word) for word in (r"C:\data\Müller.csv", "a b", 'a"b', "a b\\")]
    assert found == [r"C:\data\Müller.csv", '"a b"', '"a""b"', '"a b\\\\"']


def test_the_command_that_follows_the_sample_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["demo", "--sample", "Müller & Co's.csv"]) == 0
    assert main(as_the_shell_reads(capsys.readouterr().out.splitlines()[-1])[1:]) == 0
    assert Path("weather.epw").exists()


@pytest.mark.parametrize(
    ("table", "hint", "unit"),
    [
        ("date,sun\n2019-01-01,no data\n2019-01-02,2\n", r"--missing .*", ""),
        ("date,Global radiation\n2019-01-01,2500\n2019-01-02,2100\n", r"--column .*?:UNIT\S?", "kJ/m2"),
        ("month,Sun hours\n2019-01,130\n2019-02,140\n2019-03,150\n", r"--column .*?(UNIT|month)\S?", "h/month"),
    ],
    ids=["a code", "no unit", "months"],
)
def test_a_hint_with_a_space_in_it_leads_on(table, hint, unit, tmp_path, capsys):
    (tmp_path / "in.csv").write_text(table, "utf-8")
    command = ["daily", str(tmp_path / "in.csv"), "--lat", "52"]
    assert main(command) == 1
    pasted = re.search(hint, capsys.readouterr().err)[0].replace("UNIT", unit)
    assert main([*command, *as_the_shell_reads(pasted)]) == 0


def test_no_message_quotes_for_itself_or_leaves_a_files_words_bare():
    in_single_quotes, bare_heading = "'", r"\S*=\{"
    suggestion = re.compile(rf"--(column|variable|missing) (?!\{{quoted\()({in_single_quotes}|{bare_heading}|\S*!r\}})")
    for path in Path(sunyear.__file__).parent.rglob("*.py"):
        for line in path.read_text("utf-8").splitlines():
            assert not suggestion.search(line), f"use quoted() in {path.name}: {line}"


def test_on_windows_wildcards_name_files_and_nothing_else(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(options, "WINDOWS", True)
    monkeypatch.chdir(tmp_path)
    Path("[a]-1.csv").write_text("date,sun\n2019-01-01,2\n2019-01-02,*\n", "utf-8")
    Path("[a]-2.csv").write_text("date,sun\n2019-01-03,2\n2019-01-04,3\n", "utf-8")
    monkeypatch.setattr("sys.argv", ["sunyear", "daily", "[a]-?.csv", "--lat", "52", "--missing", "*"])
    monkeypatch.setattr("gc.set_threshold", lambda _: None)
    assert main() == 0
    assert "read 4 daily rows" in capsys.readouterr().err
    assert main(["daily", "b-*.csv", "--lat", "52"]) == 1
    assert "b-*.csv" in capsys.readouterr().err


def test_a_year_may_come_from_a_column_of_floats_and_a_dash_is_named_as_a_file(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("a.csv").write_text("date,sun\n2019-01-01,2\n2019-01-02,3\n", "utf-8")
    assert main(["daily", "a.csv", "--lat", "52", "--year", "2019.0", "-o", "-"]) == 0
    assert "a file named -" in capsys.readouterr().err
    assert main(["daily", "a.csv", "--lat", "52", "--year", "2019.5"]) == 2
