from hashlib import sha256


def digest_of(secret: str) -> str:
    """What is stored in place of an invitation's or an API token's secret."""
    return sha256(secret.encode(errors="replace")).hexdigest()
