from django.contrib.auth.views import LoginView, LogoutView
from django.urls import URLPattern, path

from scheduler.views import home

site_patterns = [
    path("", home.home, name="home"),
    path("sign-in/", LoginView.as_view(template_name="accounts/sign_in.html"), name="sign-in"),
    path("sign-out/", LogoutView.as_view(next_page="sign-in"), name="sign-out"),
]
organization_patterns: list[URLPattern] = []
