"""django-allauth's OpenID Connect provider, with the checks that it leaves out.

It sends no nonce, trusts TLS in place of the ID token's signature, and takes the user from the
userinfo endpoint without comparing it with the token.
"""

import hashlib
import time
from functools import cached_property
from typing import Any

import jwt
from allauth.socialaccount.adapter import get_adapter
from allauth.socialaccount.providers.oauth2.client import OAuth2Error
from allauth.socialaccount.providers.openid_connect.provider import OpenIDConnectProvider
from allauth.socialaccount.providers.openid_connect.views import OpenIDConnectOAuth2Adapter
from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac

from polveri.accounts.gateway.configuration import Gateway, is_protected
from polveri.inbox.sending import public_url

Claims = dict[str, Any]

_ALGORITHMS = [f"{kind}{bits}" for kind in ("RS", "PS", "ES") for bits in (256, 384, 512)]
_ENDPOINTS = ("authorization_endpoint", "token_endpoint", "jwks_uri", "userinfo_endpoint")
_CLOCK_SKEW = 60
MAX_AGE = 600  # Seconds since the person proved who they are.


class Refused(OAuth2Error):  # type: ignore[misc]
    """Its text names the check that failed, and nobody, so it can be logged."""


def configured() -> Gateway:
    assert settings.GATEWAY
    return settings.GATEWAY


def nonce_of(state: str) -> str:
    """The state is random, kept in the browser's session and good once, so this is too."""
    return salted_hmac("gateway nonce", state, algorithm="sha256").hexdigest()


def _fetched(url: str, **headers: str) -> Claims:
    with get_adapter().get_requests_session() as session:
        response = session.get(url, headers=headers)
    if response.status_code != 200:
        raise Refused(f"{url} answered {response.status_code}")
    return dict(response.json())


class Exchange(OpenIDConnectOAuth2Adapter):  # type: ignore[misc]
    @cached_property
    def openid_config(self) -> Claims:
        issuer = configured().issuer
        config = _fetched(f"{issuer.rstrip('/')}/.well-known/openid-configuration")
        if config.get("issuer") != issuer:
            raise Refused("the gateway names another issuer than POLVERI_OIDC_ISSUER")
        if not all(is_protected(config[name]) for name in _ENDPOINTS if name in config):
            raise Refused("an endpoint is not https")
        return {"token_endpoint_auth_methods_supported": ["client_secret_basic"]} | config

    def get_callback_url(self, request: HttpRequest, app: Any) -> str:
        return public_url(reverse("gateway_callback"))

    def complete_login(self, request: HttpRequest, app: Any, token: Any, **kwargs: Any) -> Any:
        claims = self._verified(kwargs["response"]["id_token"], request.GET["state"])
        if not claims.get("email") and "userinfo_endpoint" in self.openid_config:
            more = _fetched(self.profile_url, Authorization=f"Bearer {token.token}")
            if more.get("sub") != claims["sub"]:
                raise Refused("userinfo is about someone else")
            claims |= more
        return self.get_provider().sociallogin_from_response(request, _kept(claims))

    def _verified(self, id_token: str, state: str) -> Claims:
        gateway, kid = configured(), jwt.get_unverified_header(id_token).get("kid")
        keys = jwt.PyJWKSet.from_dict(_fetched(self.openid_config["jwks_uri"])).keys
        keys = [key for key in keys if key.public_key_use != "enc" and kid in (None, key.key_id)]
        if len(keys) != 1:
            raise Refused("the ID token names no key of the gateway")
        claims: Claims = jwt.decode(
            id_token,
            keys[0].key,
            algorithms=_ALGORITHMS,
            issuer=gateway.issuer,
            audience=gateway.client_id,
            leeway=_CLOCK_SKEW,
            options={"require": ["sub", "exp", "iat", "nonce"]},
        )
        if not claims["sub"] or claims.get("azp", gateway.client_id) != gateway.client_id:
            raise Refused("the ID token has no subject, or is for another client")
        if not constant_time_compare(claims["nonce"], nonce_of(state)):
            raise Refused("the nonce is another sign-in's")
        age = time.time() - (claims.get("auth_time") or claims["iat"])
        if not -_CLOCK_SKEW <= age <= MAX_AGE + _CLOCK_SKEW:
            raise Refused("the person was not asked to sign in")
        if gateway.levels and claims.get("acr") not in gateway.levels:
            raise Refused("the level is not one of POLVERI_OIDC_ACR")
        return claims


def _kept(claims: Claims) -> Claims:
    """Not the tax code or the date of birth. A subject means nothing under another issuer."""
    name = claims.get("name") or f"{claims.get('given_name', '')} {claims.get('family_name', '')}"
    email = claims.get("email")
    return {
        "sub": hashlib.sha256(f"{configured().issuer} {claims['sub']}".encode()).hexdigest(),
        "name": " ".join(str(name).split()),
        "email": email.lower() if isinstance(email, str) else None,
        "email_verified": claims.get("email_verified") is True,
    }


class Provider(OpenIDConnectProvider):  # type: ignore[misc]
    oauth2_adapter_class = Exchange
    pkce_enabled_default = True
