from django.db import models
from django.db.models import Q

from scheduler.models.organization import Owned
from scheduler.models.people import Employee, Group, Named
from scheduler.models.shift import Shift


class Rotation(Named):
    """A pattern of shifts that repeats every `length` days, before and after `first_day` alike."""

    first_day = models.DateField()
    length = models.PositiveSmallIntegerField()


class RotationShift(Owned):
    """A shift on one day of the pattern, counted from 0. A day without any is free."""

    rotation = models.ForeignKey(Rotation, models.CASCADE, related_name="shifts")
    day = models.PositiveSmallIntegerField()
    shift = models.ForeignKey(Shift, models.CASCADE, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.day} {self.shift}"


class Crew(Owned):
    """A group or one person, who starts the pattern `offset` days after its first day."""

    rotation = models.ForeignKey(Rotation, models.CASCADE, related_name="crews")
    group = models.ForeignKey(Group, models.CASCADE, null=True, related_name="+")
    employee = models.ForeignKey(Employee, models.CASCADE, null=True, related_name="+")
    offset = models.PositiveSmallIntegerField(default=0)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.CheckConstraint(
                condition=Q(group__isnull=True, employee__isnull=False) | Q(group__isnull=False, employee__isnull=True),
                name="crew_is_a_group_or_a_person",
            )
        ]

    def __str__(self) -> str:
        return str(self.who)

    @property
    def who(self) -> Group | Employee:
        who = self.group or self.employee
        assert who is not None
        return who
