from django.apps import apps
from django.core.management import call_command

from webapp.models import Organisation, Owned


def test_everything_stored_has_an_owner():
    assert [model for model in apps.get_app_config("webapp").get_models() if not issubclass(model, Owned)] == [
        Organisation
    ]


def test_the_migrations_match_the_models(db):
    call_command("makemigrations", "--check", "--dry-run")
