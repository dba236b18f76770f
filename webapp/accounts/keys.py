"""The secrets in tokens, invitations and links."""

import hashlib
import secrets


def new_key() -> str:
    return secrets.token_urlsafe(32)


def digest_of(key: str) -> str:
    """256 random bits cannot be searched for, so unlike a password they need no slow hash."""
    return hashlib.sha256(key.encode()).hexdigest()
