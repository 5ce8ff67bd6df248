from argparse import ArgumentParser
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError
from django.core.validators import validate_email
from django_scopes import scope

from scheduler.actions.accounts.invitations import invite
from scheduler.actions.accounts.users import site_link
from scheduler.management.organizations import organization_called
from scheduler.models import Access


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
        organization = organization_called(org)
        with scope(organization=organization):
            token = invite(organization, by=None, email=email, access=Access.ADMIN).token
        self.stdout.write(site_link("join", token))
