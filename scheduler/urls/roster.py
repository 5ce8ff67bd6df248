from django.urls import path

from scheduler.views.roster import page

organization_patterns = [
    path("roster/", page.roster, name="roster"),
]
