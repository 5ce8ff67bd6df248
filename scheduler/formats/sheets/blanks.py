"""A sheet of each kind to download and fill in."""

from datetime import date, timedelta

from scheduler.formats.sheets.writing import Sheet, Value

_ANA, _BEN, _CHRIS = "Ana Example", "Ben Example", "Chris Example"


def blank(kind: str, first_day: date) -> Sheet:
    """Headings are not translated, because these are the ones that every installation reads."""
    days = [first_day + timedelta(step) for step in range(7)]
    tables: dict[str, list[list[Value]]] = {
        "staff": [
            ["Name", "Email", "FTE", "Groups", "Roles", "Hourly cost"],
            [_ANA, "ana@example.com", 1, "Seniors", "", 24.5],
            [_BEN, "ben@example.com", 0.8, "Seniors, First aiders", "", 21],
            [_CHRIS, "", 0.5, "", "Driver", None],
        ],
        "roster": [
            ["Name", *days],
            [_ANA, "E", "E", "E", "L", "L", "", ""],
            [_BEN, "L", "L", "", "", "E", "E", "E"],
            [_CHRIS, "", "", "L", "E", "", "L", "L"],
        ],
        "requests": [
            ["Name", "From", "To", "Request", "Shift", "Priority"],
            [_ANA, days[0], days[4], "Leave", "", ""],
            [_BEN, days[2], None, "Day off", "", "high"],
            [_CHRIS, days[5], days[6], "Work", "E", "low"],
        ],
        "cover": [
            ["Shift", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"],
            ["E", 2, 2, 2, 2, 2, 1, 1],
            ["L", 1, 1, 1, 1, "1 to 2", "1+", 0],
        ],
    }
    headings, *rows = tables[kind]
    return Sheet(kind.title(), headings, rows)
