"""The Django project: settings, models, API, pages and commands."""
