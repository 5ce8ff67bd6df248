"""Which field a column heading names."""

import re
from collections.abc import Iterator
from functools import lru_cache

from scheduler.formats.sheets.words import fold, squeeze, words

# In order of precedence: “employee first name” is a first name, and “shift start” is a start.
_FIELDS = {
    "email": "email e-mail mail emailadresse mailadresse e-mailadres courriel mél correo correo-electrónico e-post"
    " sähköposti posta-elettronica почта",
    "first_name": "first firstname forename given vorname prénom voornaam förnamn fornavn etunimi imię",
    "last_name": "last lastname surname family nachname familienname famille apellido apellidos cognome sobrenome"
    " apelido achternaam efternamn etternavn efternavn sukunimi nazwisko příjmení фамилия",
    "id": "id no nr num number ref payroll badge personalnummer persnr matricule matricola número",
    "fte": "fte wte full-time-equivalent percent percentage vk vzä vollzeitäquivalent stellenanteil pensum umfang"
    " stellenumfang beschäftigungsgrad beschäftigungsumfang etp quotité taux-d'activité temps-de-travail jornada"
    " deeltijdfactor sysselsättningsgrad stillingsprosent etat úvazek ставка",
    "hourly_cost": "hourly rate wage cost stundenlohn stundensatz taux-horaire uurloon",
    "hours": "hours hrs stunden wochenstunden heures horas ore uren timmar timer godziny",
    "min": "min minimum least needed required need headcount count cover demand bedarf mindestens anzahl soll"
    " besetzung besoin effectif mínimo minimo aantal",
    "max": "max maximum most höchstens maximal máximo massimo",
    "start": "start starts from in begin beginn von ab anfang début du desde inicio entrada inizio dal van från fra od"
    " first-day commencing starting beginning w/c",
    "end": "end ends to until till out finish ende bis fin au hasta salida fim fine al tot eind einde til slut"
    " last-day",
    "date": "date dates datum fecha data dato päivämäärä tarih дата 日期 日付",
    "role": "role roles position rolle funktion rôle fonction rol puesto ruolo função functie",
    "group": "group groups team teams department dept ward unit section skill skills grade band title job location"
    " qualification gruppe abteilung station bereich qualifikation groupe équipe grupo equipo departamento reparto"
    " afdeling avdelning dział",
    "priority": "priority importance weight priorität priorité prioridad",
    "status": "status state statut estado stato",
    "note": "note notes comment comments remark remarks reason bemerkung notiz kommentar grund motif commentaire"
    " motivo notas opmerking",
    "shift": "shift shifts assignment duty schicht dienst dienstart kürzel poste service vacation horaire"
    " turno vakt vagt pass skift vuoro zmiana směna vardiya смена 班次 シフト",
    "request": "request requests type kind wish preference absence leave art typ wunsch abwesenheit demande tipo"
    " solicitud soort",
    "day": "day days weekday tag wochentag jour día giorno dag dzień den день",
    "person": "name names employee employees staff person people worker member colleague nurse doctor agent associate"
    " who assigned assignee resource mitarbeiter mitarbeiterin mitarbeitende mitarbeiter/in personal nom employé"
    " salarié collaborateur personnel nombre empleado empleada trabajador persona nome nominativo dipendente"
    " funcionário colaborador naam medewerker werknemer namn anställd navn ansatt medarbejder nimi työntekijä"
    " pracownik jméno zaměstnanec név имя сотрудник фио 姓名 名前 氏名 team-member nom-prénom nom-et-prénom"
    " name-vorname vor-und-nachname nombre-y-apellidos apellidos-y-nombre nome-e-cognome cognome-e-nome"
    " imię-i-nazwisko nazwisko-i-imię first-and-last-name",
}
_WORDS = {word: field for field, text in reversed(_FIELDS.items()) for word in words(text)}
_FILLERS = words("""
    of the s on at per full work worked address adresse code time contract contracted weekly week pay de del des der d
    complet completo
""")
_WEAK = {"code": "shift", "time": "shift", "times": "shift", "zeit": "shift", "contract": "fte", "#": "id", "%": "fte"}


@lru_cache(maxsize=16384)
def field_of(heading: str) -> str:
    """The field, or nothing if any word is unknown: “manager name” and “date of birth” are not ours."""
    if len(heading) > 60 or re.search("[;|@\t]", heading):
        return ""
    heading = re.sub(r"\(.*?\)|\[.*?\]|(?<=\D\D)\s?\d$", " ", heading).strip()
    whole = squeeze(heading)
    if field := _field_of_word(whole) or _WEAK.get(whole or heading):
        return field
    found = {_field_of_word(word) for word in _words_in(heading) if word not in _FILLERS}
    if "" in found:
        return ""
    if found == {"person"} and "#" in heading:
        return "id"
    return next((field for field in _FIELDS if field in found), "")


def _words_in(heading: str) -> Iterator[str]:
    """With two words that were run together, as in “ShiftDate” and “Mitarbeitername”, taken apart."""
    for word in fold(heading).split():
        halves = ((word[:at], word[at:]) for at in range(4, len(word) - 1) if not _field_of_word(word))
        yield from next(
            (pair for pair in halves if all(one in _FILLERS or _field_of_word(one) for one in pair)), [word]
        )


def _field_of_word(word: str) -> str:
    return _WORDS.get(word, "")
