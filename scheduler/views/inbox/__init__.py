"""The manager's side of requests, wishes and open shifts."""
