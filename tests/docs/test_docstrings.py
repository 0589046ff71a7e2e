"""Public docstrings are whole, their examples run, and whatever is cited is in the bibliography."""

import ast
import doctest
import inspect
import re
from pathlib import Path

import pytest
import sunyear
from numpydoc.validate import validate
from sunyear._catalogue import EQUATIONS, EXERGIES, SPLITS
from sunyear.reference import _components, _planes
from sunyear.reference._twins import twin

BIBLIOGRAPHY = (Path(__file__).parents[2] / "docs" / "bibliography.md").read_text("utf-8")
ENTRIES = tuple(re.findall(r"(?m)^- \*\*(.+? \(\d{4}\))\*\*", BIBLIOGRAPHY))
# A summary starts on the quotes' line, and needs neither a longer description nor a "See Also".
WAIVED = {"GL01", "ES01", "SA01"}


def public_objects():
    """Yield each public name with its object. A class also has the members that it inherits from sunyear's own."""
    for module in (sunyear, sunyear.reference):
        for name in module.__all__:
            value = getattr(module, name)
            yield f"{module.__name__}.{name}", value
            for base in value.__mro__ if inspect.isclass(value) else ():
                for member in vars(base) if base.__module__.startswith("sunyear") else ():
                    if not member.startswith("_"):
                        yield f"{module.__name__}.{name}.{member}", getattr(value, member)


PUBLIC = dict(public_objects())
CALLABLES = [name for name, value in PUBLIC.items() if callable(value)]


def not_in_bibliography(text):
    """Return the ends of any citations, "Author (year)", that have no entry. Three authors count as "et al."."""
    text = " ".join(text.split()).replace("'s (", " (").replace(" and others", " et al.")
    shortened = re.sub(r"(?:, [\w-]+)+ and [\w-]+ (?=\(\d{4}\))", " et al. ", text)
    ends = ([x[: year.end()] for year in re.finditer(r" \((19|20)\d\d\)", x)] for x in (text, shortened))
    return [
        end[-50:] for end, short in zip(*ends, strict=True) if not (end.endswith(ENTRIES) or short.endswith(ENTRIES))
    ]


@pytest.mark.parametrize("name", CALLABLES)
def test_numpydoc_accepts(name):
    assert [error for error in validate(name)["errors"] if error[0] not in WAIVED] == []


@pytest.mark.parametrize("name", CALLABLES)
@pytest.mark.filterwarnings("error::sunyear.DataWarning")
def test_the_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(inspect.getdoc(PUBLIC[name]), {}, name, None, None)
    failed, attempted = doctest.DocTestRunner(verbose=False).run(example)
    assert attempted
    assert not failed


def test_properties_are_described():
    assert [name for name, value in PUBLIC.items() if isinstance(value, property) and not value.__doc__] == []


def test_each_twin_gives_its_equation_and_its_source():
    twins = {name: twin(name) for name in (*EQUATIONS, *EXERGIES)}
    twins |= {name: getattr(_components, name) for name in SPLITS} | _planes.SKIES
    for name, function in twins.items():
        text = " ".join((function.__doc__ or "").split())
        assert re.search(r" = | gives DHI| is given", text), f"{name} has no equation"
        assert re.search(r"\(\d{4}\)|Fitted for sunyear", text), f"{name} has no source"


def test_docstrings_cite_the_bibliography():
    for path in Path(sunyear.__file__).parent.rglob("*.py"):
        source = path.read_text("utf-8")
        for node in ast.walk(ast.parse(source)) if re.search(r"\(\d{4}\)", source) else ():
            if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
                prose = (ast.get_docstring(node) or "").partition(">>>")[0]
                assert not_in_bibliography(prose) == [], path.name


def test_the_catalogue_cites_the_bibliography():
    for entry in (*sunyear.models(), *SPLITS.values(), *EXERGIES.values()):
        assert not_in_bibliography(re.sub(r" (\d{4})\b", r" (\1)", entry.source)) == [], entry.name


def test_a_wrong_author_or_year_is_noticed():
    assert not_in_bibliography("Erbs, Klein and\nDuffie (1982), and Walton's (1983) factor") == []
    assert len(not_in_bibliography("Erbs et al. (1983) and Nobody (1982)")) == 2
