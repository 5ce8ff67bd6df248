"""The private link to a member's calendar feed."""

import secrets

from scheduler.models import Membership


def renew_feed(membership: Membership) -> None:
    """Make a link. An earlier one stops working."""
    membership.feed_token = secrets.token_urlsafe(32)
    membership.save(update_fields=["feed_token"])


def revoke_feed(membership: Membership) -> None:
    membership.feed_token = ""
    membership.save(update_fields=["feed_token"])
