from argparse import ArgumentParser
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError
from django.core.validators import validate_email
from django_scopes import scope

from scheduler.actions.accounts.invitations import invite
from scheduler.actions.accounts.users import site_link
from scheduler.models import Access, Organization


class Command(BaseCommand):
    help = "Print a link that makes an admin of an organisation, for when none of its admins can be reached."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email", metavar="EMAIL")
        parser.add_argument("--org", metavar="SLUG", help="needed where there are several")

    def handle(self, *, email: str, org: str | None, **options: Any) -> None:
        try:
            validate_email(email)
        except ValidationError as error:
            raise CommandError(f"{email!r} is not an e-mail address.") from error
        found = Organization.objects.filter(slug=org) if org else Organization.objects.all()
        if len(found) != 1:
            slugs = ", ".join(Organization.objects.values_list("slug", flat=True)[:20]) or "there are none yet"
            raise CommandError(f"name an organisation with --org: {slugs}")
        with scope(organization=found[0]):
            token = invite(found[0], by=None, email=email, access=Access.ADMIN).token
        self.stdout.write(site_link("join", token))
