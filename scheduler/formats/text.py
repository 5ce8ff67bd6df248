"""Bytes from a user's file to text."""

import codecs

LEGACY_ENCODING = "cp1252"

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def detect_encoding(data: bytes) -> str:
    """The codec for `data`, by fixed steps: statistical guessers garble short lists of names."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Digits, separators and line ends have a zero high byte in UTF-16, whatever script the rest is in.
    sample = data[:4096]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > max(len(sample) // 16, 4 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return LEGACY_ENCODING
    return "utf-8"


def decode(data: bytes, encoding: str | None = None) -> str:
    """The text of a file, without its byte-order mark. A byte that means nothing becomes U+FFFD."""
    return data.decode(encoding or detect_encoding(data), errors="replace").lstrip("\ufeff")
