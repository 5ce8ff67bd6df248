import pytest

from scheduler.formats.text import decode

TEXT = "name,fte\r\nZoë Müller,1\r\nSam O’Neil,0.5\r\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_common_encodings_give_the_same_text(encoding):
    assert decode(TEXT.encode(encoding)) == TEXT


def test_utf16_without_a_mark_in_another_script():
    text = "Имя,Ставка\r\nАнна Петрова,1\r\n"
    assert decode(text.encode("utf-16-le")) == text


def test_a_named_encoding_wins():
    assert decode("Łukasz".encode("cp1250"), "cp1250") == "Łukasz"


def test_any_bytes_decode():
    assert decode(b"") == ""
    assert decode(b"a\x81") == "a\ufffd"
