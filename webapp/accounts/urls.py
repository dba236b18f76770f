from django.urls import path

from webapp.accounts import login, pages, sharing

urlpatterns = [
    path("login/", login.LoginView.as_view(), name="login"),
    path("logout/", login.LogoutView.as_view(), name="logout"),
    path("join/<slug:key>/", login.join, name="join"),
    path("account/", pages.account, name="account"),
    path("account/password/", login.PasswordView.as_view(), name="password"),
    path("account/switch/<uuid:organisation_id>/", pages.switch_organisation, name="switch-organisation"),
    path("account/tokens/", pages.tokens, name="tokens"),
    path("account/tokens/<uuid:token_id>/revoke/", pages.revoke_token, name="revoke-token"),
    path("members/", pages.members, name="members"),
    path("members/<uuid:member_id>/role/", pages.change_role, name="change-role"),
    path("members/<uuid:member_id>/remove/", pages.remove_member, name="remove-member"),
    path("invitations/<uuid:invitation_id>/revoke/", pages.revoke_invitation, name="revoke-invitation"),
    path("studies/<uuid:study_id>/share/", sharing.share_study, name="share-study"),
    path("logs/<uuid:log_id>/share/", sharing.share_log, name="share-log"),
    path("links/", sharing.links, name="links"),
    path("links/<uuid:link_id>/revoke/", sharing.revoke_link, name="revoke-link"),
    path("shared/<slug:key>/", sharing.shared, name="shared"),
    path("shared/<slug:key>/export/<str:file_format>/", sharing.shared_export, name="shared-export"),
]
