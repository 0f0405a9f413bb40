"""A stand-in OpenID Connect provider on loopback, as strict with its client as a real one."""

import base64
import hashlib
import json
import secrets
import threading
import time
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric import rsa

CLIENT, SECRET = "polveri", "the-client-secret"
PERSON = {
    "sub": "person-1",
    "given_name": "Nome",
    "family_name": "Cognome",
    "email": "Spid@example.org",
    "email_verified": True,
    "fiscal_number": "TINIT-XXXXXX00X00X000X",
}


def new_key():
    return rsa.generate_private_key(65537, 2048)


class StandIn(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.issuer, self.key = f"http://127.0.0.1:{self.server_port}", new_key()
        self.reset()

    def reset(self):
        """A test changes these. A claim set to None is left out."""
        self.claims, self.userinfo, self.discovery, self.answers = dict(PERSON), None, {}, {}
        self.signing, self.error, self.grants = (self.key, "RS256"), None, {}

    def configuration(self, query, headers):
        names = ("authorization_endpoint", "token_endpoint", "userinfo_endpoint", "jwks_uri")
        found = {name: f"{self.issuer}/{name}" for name in names}
        return {"issuer": self.issuer} | found | self.discovery

    def jwks_uri(self, query, headers):
        key = jwt.algorithms.RSAAlgorithm.to_jwk(self.key.public_key(), as_dict=True)
        return {"keys": [key | {"kid": "one", "use": "sig"}]}

    def authorization_endpoint(self, query, headers):
        """As with SPID, the person is passed on to another host."""
        return f"http://localhost:{self.server_port}/identity_provider?{urlencode(query)}"

    def identity_provider(self, query, headers):
        code, self.asked = secrets.token_hex(), query
        self.grants[code] = query
        answer = {"error": self.error} if self.error else {"code": code}
        return f"{query['redirect_uri']}?{urlencode(answer | {'state': query['state']})}"

    def token_endpoint(self, query, headers):
        asked = self.grants.pop(query["code"], None)
        digest = hashlib.sha256(query.get("code_verifier", "").encode()).digest()
        basic = base64.b64encode(f"{CLIENT}:{SECRET}".encode()).decode()
        if not (
            asked
            and headers["Authorization"] == f"Basic {basic}"
            and query["redirect_uri"] == asked["redirect_uri"]
            and asked["code_challenge_method"] == "S256"
            and asked["code_challenge"] == base64.urlsafe_b64encode(digest).decode().rstrip("=")
        ):
            return None
        now = int(time.time())
        claims = {"iss": self.issuer, "aud": CLIENT, "iat": now, "exp": now + 300}
        claims |= {"nonce": asked["nonce"]} | self.claims
        token = jwt.encode(_given(claims), *self.signing, headers={"kid": "one"})
        return {"access_token": "access", "token_type": "Bearer", "id_token": token}

    def userinfo_endpoint(self, query, headers):
        if headers["Authorization"] == "Bearer access":
            return self.userinfo or _given(self.claims)
        return None


def _given(claims):
    return {name: value for name, value in claims.items() if value is not None}


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        url = urlsplit(self.path)
        body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        name = url.path.strip("/").removeprefix(".well-known/openid-")
        answer = getattr(self.server, name)(dict(parse_qsl(url.query or body)), self.headers)
        answer = self.server.answers.get(name, answer)
        is_redirect = isinstance(answer, str)
        self.send_response(302 if is_redirect else 400 if answer is None else 200)
        self.send_header(
            *(("Location", answer) if is_redirect else ("Content-Type", "application/json"))
        )
        self.end_headers()
        self.wfile.write(answer if isinstance(answer, bytes) else json.dumps(answer).encode())

    do_POST = do_GET

    def log_message(self, *arguments):
        pass


@contextmanager
def running():
    with StandIn() as server:
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
