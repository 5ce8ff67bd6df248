"""The words that rosters use, in the languages that we read. All are compared as `fold` leaves them."""

import re
import unicodedata
from functools import lru_cache

_PLAIN_LETTERS = str.maketrans({"ø": "o", "æ": "ae", "ł": "l", "ı": "i", "đ": "d"})


def unaccented(text: str) -> str:
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.casefold()).translate(_PLAIN_LETTERS)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@lru_cache(maxsize=16384)
def fold(text: str) -> str:
    """Lower case without accents or punctuation: “Früh-Dienst” becomes “fruh dienst”."""
    return " ".join(re.findall(r"[^\W_]+", unaccented(text[:200])))


def squeeze(text: str) -> str:
    """`fold` without spaces, so that D/O, D.O. and DO are one word."""
    return fold(text).replace(" ", "")


def words(text: str) -> frozenset[str]:
    return frozenset(map(squeeze, text.split()))


OFF = words("""
    off day-off off-day days-off off-duty d/o rdo rd rest rest-day free none nil null no n/a nwd not-working 0 false
    week-off weekly-off w/o unavailable not-available frei dienstfrei ruhetag nein repos rh libre descanso libranza
    riposo libero folga livre vrij roostervrij fri fridag ledig vapaa wolne volno liber szabad выходной 休 休み 休息
""")
# Each of these is a working shift somewhere, so the reader says how it took them.
PERHAPS_OFF = words("x o r")
LEAVE = words("""
    leave annual-leave a/l annual on-leave paid-leave unpaid-leave unpaid holiday holidays hol hols vacation vac pto
    sick sick-leave off-sick s/l ill maternity mat-leave maternity-leave parental-leave study-leave toil absent
    urlaub url krank elternzeit abwesend congé congés congés-payés congé-annuel cp rtt maladie malade vacances
    vacaciones baja permiso ferie malattia permesso férias vakantie verlof ziek semester sjuk syg syk loma urlop l4
    dovolená отпуск
""")
PERHAPS_LEAVE = words("u")
MARKS = words("x y yes ja j oui si sim tak 1 true on work working") | {"✓", "✔", "√", "•", "●", "*", "✅", "✗", "×"}
NOBODY = words("tbc tba tbd vacant vacancy open unfilled unassigned nobody closed offen unbesetzt geschlossen fermé")
SHIFTS = words("""
    early earlies late lates night nights day days morning mornings afternoon afternoons evening evenings am pm noc eve
    long mid middle twilight swing graveyard overnight call oncall standby opening closing open close lunch dinner
    shift shifts früh frühdienst frühschicht spät spätdienst spätschicht nacht nachtdienst nachtschicht tag tagdienst
    tagschicht zwischendienst mittel bereitschaft rufbereitschaft schicht dienst matin midi soir nuit jour journée
    garde mañana tarde noche turno guardia mattina mattino pomeriggio sera notte manhã noite vroeg vroege laat avond
    ochtend middag dag dagdienst avonddienst kväll natt nat aften kveld morgen aamu ilta yö rano popołudnie dzień
    ranní odpolední noční утро день вечер ночь
""")
TOTALS = words("""
    total totals subtotal sum count headcount average hours hrs cover coverage required needed staffing on-duty
    grand-total summe gesamt insgesamt anzahl stunden besetzung soll totaux effectif heures totales suma horas totale
    totali ore totaal uren summa totalt i-alt yhteensä razem celkem итого всего
""")
NOTES = words("""
    note notes comment comments remark remarks event events key legend printed updated approved signed created
    generated exported version page bemerkung bemerkungen notiz notizen kommentar hinweis legende stand gedruckt
    erstellt remarque remarques commentaire commentaires imprimé notas observaciones leyenda legenda opmerking
    opmerkingen uwagi
""")
TEAMS = words("""
    department dept team ward unit section staff nurses doctors assistants managers management kitchen bar reception
    office warehouse sales floor house abteilung station pflege ärzte küche bereich équipe service cuisine equipo
    departamento planta cocina reparto afdeling
    care room emergency icu theatre theatres clinic surgery pharmacy lab services support admin security housekeeping
    front store shop ambulanz notfall intensiv verwaltung urgences urgencias
""")
LEGENDS = words("key legend code codes abbreviations legende légende leyenda legenda kürzel notes")
VERDICTS = words("yes no ok true false ja nein oui non")


def starts_with(text: str, vocabulary: frozenset[str]) -> bool:
    """Whether the text, or its first word, is in the vocabulary."""
    return squeeze(text) in vocabulary or fold(text).partition(" ")[0] in vocabulary


def mentions(text: str, vocabulary: frozenset[str]) -> bool:
    return not vocabulary.isdisjoint(fold(text).split())


@lru_cache(maxsize=16384)
def is_summary(text: str) -> bool:
    """Whether a label heads totals or notes. “Page” and “Sum” are names too, so a second word must fit as well."""
    first, *rest = fold(text).split() or [""]
    if squeeze(text) in TOTALS | NOTES or first.startswith(("total", "subtotal")) or rest[-1:] == ["total"]:
        return True
    return first in TOTALS | NOTES and (not text.istitle() or mentions(" ".join(rest), SHIFTS | TEAMS | TOTALS))
