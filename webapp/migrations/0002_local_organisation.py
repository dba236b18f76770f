import uuid
from typing import Any

from django.db import migrations


def create_local_organisation(apps: Any, schema_editor: Any) -> None:
    organisations = apps.get_model("webapp", "Organisation").objects.using(schema_editor.connection.alias)
    organisations.get_or_create(id=uuid.UUID(int=1), defaults={"name": "This computer"})


class Migration(migrations.Migration):
    dependencies = [("webapp", "0001_initial")]
    operations = [migrations.RunPython(create_local_organisation, migrations.RunPython.noop)]
