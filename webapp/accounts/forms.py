"""The forms of the account pages."""

from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm, UserCreationForm

from webapp.accounts.members import plain_username
from webapp.models import Role

LONGEST_NAME = 100
LINK_LIVES = [("", "Until revoked"), (7, "7 days"), (30, "30 days"), (90, "90 days")]


class LoginForm(AuthenticationForm):
    error_messages = {  # noqa: RUF012
        **AuthenticationForm.error_messages,
        "invalid_login": "The username or the password is wrong.",
    }

    def clean_username(self) -> str:
        return plain_username(self.cleaned_data["username"])


class NewUserForm(UserCreationForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].help_text = "Your email address will do."
        self.fields["password2"].help_text = ""

    def clean_username(self) -> str:
        self.cleaned_data["username"] = plain_username(self.cleaned_data["username"])
        return super().clean_username()


class RoleForm(forms.Form):
    role = forms.ChoiceField(choices=Role.choices, initial=Role.MEMBER)


class InvitationForm(RoleForm):
    field_order = ("name", "role")
    name = forms.CharField(max_length=LONGEST_NAME, label="For whom")


class TokenForm(forms.Form):
    name = forms.CharField(max_length=LONGEST_NAME, label="What it is for")
    read_only = forms.BooleanField(required=False)


class LinkForm(forms.Form):
    name = forms.CharField(max_length=LONGEST_NAME, required=False, label="For whom (optional)")
    days = forms.TypedChoiceField(choices=LINK_LIVES, coerce=int, empty_value=None, required=False, label="Valid")
