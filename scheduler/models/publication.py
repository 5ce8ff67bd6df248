from django.db import models
from django.db.models import Q

from scheduler.models.accounts import User
from scheduler.models.draft import Work
from scheduler.models.organization import Owned


class Publication(Owned):
    """One numbered version of all that employees see."""

    number = models.PositiveIntegerField()
    start = models.DateField()
    end = models.DateField()
    # A swap publishes a few cells between `start` and `end`, and leaves the rest of the draft unpublished.
    partial = models.BooleanField(default=False)
    note = models.CharField(max_length=200, blank=True)
    by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["organization", "number"], name="one_publication_per_number")]

    def __str__(self) -> str:
        return str(self.number)


class PublishedShift(Work):
    """Work as it was published, with the times that the shift had then.

    A row is never changed: a later publication ends it and adds another. So every version can be read back,
    and a swap stores two rows, not a copy of the month.
    """

    starts_at = models.DateTimeField(null=True)
    ends_at = models.DateTimeField(null=True)
    minutes = models.PositiveSmallIntegerField()
    added_in = models.ForeignKey(Publication, models.RESTRICT, related_name="added")
    removed_in = models.ForeignKey(Publication, models.RESTRICT, null=True, related_name="removed")

    class Meta(Work.Meta):
        constraints = [
            models.UniqueConstraint(
                fields=["employee", "date", "shift"], condition=Q(removed_in=None), name="one_published_per_shift"
            )
        ]

    @classmethod
    def current(cls) -> models.QuerySet["PublishedShift"]:
        return cls.objects.filter(removed_in=None)

    @classmethod
    def as_of(cls, publication: Publication) -> models.QuerySet["PublishedShift"]:
        still_there = Q(removed_in=None) | Q(removed_in__number__gt=publication.number)
        return cls.objects.filter(still_there, added_in__number__lte=publication.number)
