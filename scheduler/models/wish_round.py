from django.db import models
from django.db.models import F, Q

from scheduler.models.organization import Owned
from scheduler.models.people import Employee


class WishRound(Owned):
    """The days for which wishes are collected together, by when, and how many points each person may spend."""

    start = models.DateField()
    end = models.DateField()
    # The last day on which wishes are taken. Without one, they are taken until the days are published.
    deadline = models.DateField(null=True)
    budget = models.PositiveSmallIntegerField()
    without_wishes = models.ManyToManyField(Employee, related_name="+")

    class Meta:
        ordering = ["start"]
        constraints = [
            models.UniqueConstraint(fields=["organization", "start"], name="one_wish_round_per_start"),
            models.CheckConstraint(condition=Q(start__lte=F("end")), name="wish_round_runs_forward"),
        ]

    def __str__(self) -> str:
        return f"{self.start} to {self.end}"
