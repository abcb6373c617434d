"""The Carbonation page: a module per view."""
