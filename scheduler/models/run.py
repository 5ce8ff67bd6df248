from django.db import models

from scheduler.models.accounts import User
from scheduler.models.organization import Owned


class Run(Owned):
    """One solve, with a snapshot of its problem. This table is the queue; the broker only wakes a worker."""

    class Purpose(models.TextChoices):
        GENERATE = "generate"
        REPAIR = "repair"
        WHY_NOT = "why_not"
        OPTION = "option"
        PROBLEM = "problem"

    class Status(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    purpose = models.CharField(max_length=10, choices=Purpose, default=Purpose.GENERATE)
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED)
    start = models.DateField()
    end = models.DateField()
    problem = models.JSONField()
    result = models.JSONField(null=True)
    by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"run {self.pk}"
