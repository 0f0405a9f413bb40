"""What an entry of the trail can say."""

from django.utils.translation import gettext_lazy as _

VERBS = {
    # Accounts and organisations.
    "role_granted": _("Role changed"),
    "suspended": _("Account suspended"),
    "reactivated": _("Account reactivated"),
    "data_exported": _("Personal data downloaded"),
    "account_closed": _("Account closed"),
    "token_created": _("API token created"),
    "token_revoked": _("API token revoked"),
    "founded": _("Organisation created"),
    "renamed": _("Organisation renamed"),
    "invited": _("Invitation sent"),
    "invitation_revoked": _("Invitation revoked"),
    "joined": _("Invitation accepted"),
    "membership_changed": _("Membership changed"),
    "membership_ended": _("Membership ended"),
    # Editions.
    "edition_drafted": _("Draft edition created"),
    "edition_changed": _("Draft edition changed"),
    "edition_discarded": _("Draft edition deleted"),
    "edition_published": _("Edition published"),
    "edition_withdrawn": _("Edition withdrawn"),
    # The authority.
    "settings_changed": _("Setting changed"),
    "wording_saved": _("Standard wording saved"),
    "wording_deleted": _("Standard wording deleted"),
    # A dossier.
    "created": _("Dossier created"),
    "edited": _("Draft edited"),
    "deleted": _("Dossier deleted"),
    "shared_to_read": _("Shared for reading"),
    "shared_to_edit": _("Shared for editing"),
    "share_ended": _("Sharing ended"),
    "moved": _("Moved to another organisation"),
    "reopened": _("New application started"),
    "discarded": _("New application discarded"),
    # The acts of a case.
    "submitted": _("Application submitted"),
    "answered": _("Further information submitted"),
    "signed": _("Signed copy uploaded"),
    "registered": _("Protocol recorded"),
    "replied": _("Observations on the notice submitted"),
    "withdrew": _("Application withdrawn"),
    "assigned": _("Case assigned"),
    "opened": _("Review started"),
    "noted": _("Internal note"),
    "accepted": _("Answer to a finding accepted"),
    "doubted": _("Finding reopened"),
    "requested": _("More information requested"),
    "advised": _("ARPAT’s opinion given"),
    "warned": _("Notice of refusal sent"),
    "approved": _("Application approved"),
    "refused": _("Application refused"),
    # The inventory.
    "declared": _("Annual activity declared"),
    "declaration_corrected": _("Declaration corrected"),
    "inventory_viewed": _("Site consulted in the inventory"),
    "inventory_exported": _("Inventory exported"),
    # The office's other work.
    "remark_saved": _("Remark drafted"),
    "remark_deleted": _("Draft remark deleted"),
    "viewed": _("Case consulted"),
    "downloaded": _("Document downloaded"),
    "sought_neighbours": _("Neighbouring sites consulted"),
    "seen_as_neighbour": _("Consulted as a neighbour of another case"),
    "compared": _("Versions compared"),
    "tried": _("Other values tried"),
}

# What an entry can be about, by the name of its model.
TOPICS = {
    "authority": _("Settings"),
    "case": _("Case"),
    "dossier": _("Dossier"),
    "draft": _("Draft"),
    "export": _("Export"),
    "organisation": _("Organisation"),
    "storededition": _("Edition"),
    "user": _("User"),
    "wording": _("Standard wording"),
}
