from django.urls import path

from scheduler.views.inbox import open_shifts, requests, wish_rounds

organization_patterns = [
    path("requests/", requests.inbox, name="inbox"),
    path("requests/<int:pk>/approve/", requests.approve, name="approve-request"),
    path("requests/<int:pk>/decline/", requests.decline, name="decline-request"),
    path("requests/swap-policy/", requests.swap_policy, name="swap-policy"),
    path("requests/wishes/", wish_rounds.wish_round, name="wish-round"),
    path("requests/wishes/remind/", wish_rounds.remind, name="remind-of-wishes"),
    path("requests/open-shifts/", open_shifts.open_shifts, name="open-shifts"),
    path("requests/open-shifts/offer/", open_shifts.offer, name="offer-shift"),
    path("requests/open-shifts/<int:pk>/withdraw/", open_shifts.withdraw, name="withdraw-offer"),
]
