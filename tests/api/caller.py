from django.test import Client
from django_scopes import scope

from scheduler.actions.accounts.tokens import create_token
from scheduler.models import Membership


def token_for(world, can_write=True):
    with scope(organization=world.organization):
        admin = Membership.objects.get(user=world.users["admin"])
        return create_token(world.organization, admin, "Payroll", can_write=can_write)


class Caller:
    """`api("post people", body, 201)` asserts the status and gives the answer."""

    def __init__(self, world, can_write=True):
        self.token = token_for(world, can_write)

    def __call__(self, operation, body=None, status=200):
        method, path = operation.split(" ", 1)
        client = Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {self.token}"})
        arguments = {} if body is None else {"data": body, "content_type": "application/json"}
        with scope(organization=None):
            response = getattr(client, method)(f"/api/v1/{path}", **arguments)
        assert response.status_code == status, response.text
        return response.json() if response.content else None
