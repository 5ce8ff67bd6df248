from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scheduler.formats.safe_csv import csv_bytes, guard, unguard


@pytest.mark.parametrize("text", ["=1+1", "+44", "-x", "@SUM(A1)", "\t=1", " =1", "＝1"])
def test_formulas_stay_text(text):
    assert guard(text) == "'" + text


@settings(derandomize=True)
@given(st.text(alphabet="'=+- \tab"))
def test_unguard_is_the_inverse(text):
    assert unguard(guard(text)) == text


def test_file_is_what_excel_expects():
    data = csv_bytes([["Zoë, M", "=A1", -2, date(2027, 3, 1), None, "'t Hart"]])
    assert data == "\ufeff\"Zoë, M\",'=A1,-2,2027-03-01,,'t Hart\r\n".encode()
