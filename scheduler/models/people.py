import secrets
from decimal import Decimal

from django.db import models
from django.db.models.functions import Lower
from django.utils.translation import gettext_lazy as _

from scheduler.models.organization import Owned


class Named(Owned):
    name = models.CharField(_("name"), max_length=100)

    class Meta:
        abstract = True
        ordering = [Lower("name")]
        constraints = [models.UniqueConstraint(fields=["organization", "name"], name="one_%(class)s_per_name")]

    def __str__(self) -> str:
        return self.name


class Group(Named):
    """A label on people, such as "Seniors". One person counts in all of their groups at once."""


class Role(Named):
    """A job on a shift, such as "Cook". A person fills one role at a time."""


class Contract(Named):
    """Weekly hours and a set of rules that several people share."""

    weekly_hours = models.DecimalField(_("hours a week"), max_digits=5, decimal_places=2)
    averaged_over_weeks = models.PositiveSmallIntegerField(_("averaged over weeks"), default=1)


def new_key() -> str:
    return f"p-{secrets.token_hex(4)}"


class Employee(Named):
    """A person on the roster, who needs no login. People are archived, so that past rosters stay whole."""

    # The person's id in problem files and runs. It survives a rename, and an imported problem keeps its own.
    key = models.CharField(max_length=100, default=new_key, editable=False)
    email = models.EmailField(_("e-mail address"), blank=True)
    groups = models.ManyToManyField(Group, blank=True, related_name="employees", verbose_name=_("groups"))
    roles = models.ManyToManyField(Role, blank=True, related_name="employees", verbose_name=_("roles"))
    contract = models.ForeignKey(Contract, models.SET_NULL, null=True, blank=True, related_name="employees")
    fte = models.DecimalField(_("share of full time"), max_digits=5, decimal_places=3, default=Decimal(1))
    hourly_cost = models.DecimalField(_("cost an hour"), max_digits=9, decimal_places=2, null=True, blank=True)
    first_day = models.DateField(_("first day"), null=True, blank=True)
    last_day = models.DateField(_("last day"), null=True, blank=True)
    archived = models.BooleanField(default=False)

    class Meta(Named.Meta):
        constraints = [
            *Named.Meta.constraints,
            models.UniqueConstraint(fields=["organization", "key"], name="one_employee_per_key"),
        ]
