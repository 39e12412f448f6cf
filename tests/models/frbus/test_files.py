"""The model file, its grammar, and the database."""

import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rstar.core.errors import InputError
from rstar.data.sources.readers.frbus import read_database, read_model
from rstar.models.frbus.expressions import Variable, evaluate
from rstar.models.frbus.grammar import GrammarError, parse_equation


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1 - 2 - 3", -4),
        ("8 / 4 / 2 * 3", 3),
        ("2 + 3 * -x", -4),
        ("-(x - x( - 1))\n + +.5e1", 10),
        ("max(k, log(exp(x))) * 2.", 6),
        ("1 / (1 + exp(1e6))", 0),
    ],
)
def test_precedence_and_functions(text, value):
    _, right = parse_equation(f"x = {text}", {"x"}, {"k": 3.0})
    assert evaluate(right, {Variable("x"): 2.0, Variable("x", 1): 7.0}) == pytest.approx(value)


@pytest.mark.parametrize(
    "text",
    [
        "y = y(-1) ** 2", "y = y(1)", "y = y(-0)", "y = y(-1.5)", "y = y(-99)", "y = sqrt(2)", "y = max(1)",
        "y = max(1, 2, 3)", "y = log", "y = z", "y = (1", "y = 1 = 2", "y + 1", "y = 1 # note", "y = 0x10",
        "y = 1e999", "y = y.real", "y = 1 if y else 2", "y = print('x')", "y = ٣", "y(-1) = 1", "y = z_aerr",
        pytest.param("y = " + "(" * 5000 + "1" + ")" * 5000, id="deep"),
        pytest.param("y = " + "1 + " * 5000 + "1", id="long"),
    ],
)  # fmt: skip
def test_an_unknown_construct_names_the_file_and_equation(parse, text):
    with pytest.raises(InputError, match=r"model\.xml, equation y: "):
        parse({"y": text})


@given(st.lists(st.sampled_from([*"x()-+*/,=1.", "log", "max", "(-1)", "the end"]), max_size=12))
def test_any_text_parses_or_is_refused(tokens):
    try:
        sides = parse_equation("x = " + " ".join(tokens), {"x"}, {})
    except GrammarError as error:
        assert "after" in str(error)
    else:
        assert sides[0] == Variable("x")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (">.8<", ">high<", r"variable xgap2: coefficient y_xgap2\(1\) is 'high'"),
        ("<name>u<", "<name>xgap2<", "repeated"),
        (">2<", "><", "variable u: an exogenous variable needs"),
        ("python_equation", "eviews_equation", "variable xgap2: it is not exogenous"),
        ("variable>", "other>", "contains no equations"),
        ("</model>", "", "not valid XML"),
    ],
)
def test_faulty_declarations(write_model, old, new, message):
    path = write_model({"xgap2": "xgap2 = y_xgap2_1 * u"}, {"u": 2})
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(InputError, match=message):
        read_model(path)


@pytest.mark.parametrize(
    ("longbase", "message"),
    [
        (None, "should contain one LONGBASE.TXT"),
        ("DATE,A\n2000Q1,1\n", "column OBS"),
        ("OBS,A\n2000,1\n", "should start with a quarter"),
        ("OBS,A\n2000Q1,1\n2000Q3,1\n", "line 3: expected 2000Q2, found 2000Q3"),
        ("OBS,A\n2000Q1,1\n2000Q2,oops\n", "A in 2000Q2 is not a number"),
        ("OBS,A\n1999Q4,1\n", "HISTDATA.TXT ends in 2000Q1"),
    ],
)
def test_faulty_databases(tmp_path, longbase, message):
    with zipfile.ZipFile(tmp_path / "data.zip", "w") as archive:
        archive.writestr("HISTDATA.TXT", "OBS,A\n2000Q1,1\n")
        if longbase:
            archive.writestr("LONGBASE.TXT", longbase)
    with pytest.raises(InputError, match=message):
        read_database(tmp_path / "data.zip")
