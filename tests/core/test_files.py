import pytest

from stripwise.core import InputError, files


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_text_reads_the_same_however_it_was_saved(encoding):
    saved = "title = 'Träger'\r\nh = 1\r".encode(encoding)
    assert files.decode(saved) == ("title = 'Träger'\nh = 1\n", [])


def test_another_code_page_gets_a_warning():
    assert "UTF-8" in files.decode("title = 'Балка'".encode("cp1251"))[1][0]


def test_a_failed_write_keeps_the_old_file(tmp_path):
    path = tmp_path / "card.inp"
    files.write_text(path, "old")
    with pytest.raises(ZeroDivisionError), files.replacing(path) as scratch:
        scratch.write_text("half", encoding="utf-8")
        raise ZeroDivisionError
    assert [p.read_text(encoding="utf-8") for p in tmp_path.iterdir()] == ["old"]


def test_a_large_file_is_refused(tmp_path):
    (tmp_path / "big").write_bytes(bytes(2000))
    with pytest.raises(InputError, match="limit"):
        files.read_bytes(tmp_path / "big", 0.001)
