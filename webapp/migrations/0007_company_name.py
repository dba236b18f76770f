from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("webapp", "0006_climates"),
    ]

    operations = [
        migrations.AddField(
            model_name="organisation",
            name="company_name",
            field=models.CharField(blank=True, default="", help_text="It heads every document.", max_length=200),
        ),
    ]
