from django.db import models
from django.utils.translation import gettext_lazy as _

from scheduler.models.accounts import Membership
from scheduler.models.organization import Owned


class ApiToken(Owned):
    """Lets a program act in one organisation, in the name of the member who made it. It ends with their membership."""

    title = models.CharField(_("name"), max_length=100)
    # The secret is long and random, so a plain hash keeps it as safe as a slow one would.
    digest = models.CharField(max_length=64, unique=True)
    can_write = models.BooleanField(_("may make changes"), default=False)
    membership = models.ForeignKey(Membership, models.CASCADE, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    used_on = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.title
