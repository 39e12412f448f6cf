"""The released functions for code pages give the released kind of answer."""

import importlib


def test_code_page_and_decoded(tmp_path):
    encodings, limits = (importlib.import_module(f"rstar.tables.{name}") for name in ("encodings", "limits"))
    (path := tmp_path / "t.csv").write_text(text := "Выпуск,Население,Курс рубля\n1,2,3\n", "cp1251")
    assert encodings.code_page(path.read_bytes()) == "cp1251"
    assert limits.decoded(path) == (text, "Windows-1251")
    path.write_text(text, "utf-16")
    assert limits.decoded(path) == (text, "")
