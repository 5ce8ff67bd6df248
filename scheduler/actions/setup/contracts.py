"""Contracts. Each keeps one rule for its hours; any other rule can name the contract as it would a group."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from scheduler.actions.building.directory import Directory
from scheduler.actions.changes import changing, record
from scheduler.actions.checking import FieldRefusal, assign, check_own, check_unique
from scheduler.actions.setup.rules import delete_named, save_rules
from scheduler.models import Contract, Employee, Organization, Rule, User
from scheduler.models.people import HOURS_IN_A_WEEK

# For each hour over or under. An average over weeks is judged anew every day, so the same hour counts many times.
WEEKLY_WEIGHT, AVERAGED_WEIGHT = 5, 1


def save_contract(
    organization: Organization,
    contract: Contract | None = None,
    *,
    by: User | None,
    people: Iterable[Employee] | None = None,
    **values: Any,
) -> Contract:
    """Add a contract, or change this one. `values` are fields of `Contract`."""
    contract = contract or Contract(organization=organization)
    people = None if people is None else list(people)
    check_own(organization, [contract, *(people or ())])
    with changing(organization):
        assign(contract, values)
        check_unique(contract, "name", _("“%(name)s” exists already."))
        contract.save()
        if people is not None:
            contract.employees.set(people)
        rule = contract.rules.filter(source=Rule.Source.CONTRACT).first()
        rule = rule or Rule(organization=organization, source=Rule.Source.CONTRACT)
        save_rules(organization, [(rule, _hours_rule(contract))])
        record(organization, "person", _("Saved the contract %(name)s") % {"name": contract.name}, by=by)
    return contract


def _hours_rule(contract: Contract) -> dict[str, Any]:
    weeks = contract.averaged_over_weeks
    hours = contract.weekly_hours * weeks
    return {
        "kind": "count",
        "who": [Directory().contracts[contract.pk]],
        "of": "hours",
        "per": "week" if weeks == 1 else weeks * 7,
        "min": max(0.0, float(hours - contract.leeway_hours)),
        "max": float(hours + contract.leeway_hours),
        "weight": None if contract.binding else WEEKLY_WEIGHT if weeks == 1 else AVERAGED_WEIGHT,
    }


def delete_contract(organization: Organization, contract: Contract, *, by: User | None) -> int:
    """Its people stay, without a contract. Returns how many rules went with it."""
    check_own(organization, [contract])
    with changing(organization):
        record(organization, "person", _("Deleted the contract %(name)s") % {"name": contract.name}, by=by)
        return delete_named(contract)


def set_full_time_hours(organization: Organization, hours: Decimal, *, by: User | None) -> None:
    """What a share of 100% stands for, so that people with and without a contract can be compared."""
    if not 1 <= hours <= HOURS_IN_A_WEEK:
        raise FieldRefusal("hours", _("A full-time week has from 1 to %(most)d hours.") % {"most": HOURS_IN_A_WEEK})
    with changing(organization):
        organization.full_time_hours = hours
        organization.save(update_fields=["full_time_hours"])
        record(organization, "person", _("Changed the hours of a full-time week"), by=by)
