"""A stand-in for an S3 store, on loopback: one bucket, and the requests that the product makes."""

import hashlib
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, unquote, urlsplit
from xml.sax.saxutils import escape

BUCKET, PREFIX, ACCESS_KEY = "polveri", "regione/files", "the-access-key"
_PAGE = 2  # So that listings come in several pages.


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def handle_any(self):
        url, objects = urlsplit(self.path), self.server.objects
        bucket, _, key = unquote(url.path[1:]).partition("/")
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        if f"Credential={ACCESS_KEY}/" not in self.headers.get("Authorization", ""):
            self.refuse(403, "InvalidAccessKeyId")
        elif bucket != BUCKET:
            self.refuse(404, "NoSuchBucket")
        elif not key:
            self.answer(200, self.listing(**dict(parse_qsl(url.query))))
        elif self.command == "PUT":
            objects[key] = body
            self.answer(200)
        elif self.command == "DELETE":
            objects.pop(key, None)
            self.answer(204)
        elif key in objects:
            self.answer(200, objects[key])
        else:
            self.refuse(404, "NoSuchKey")

    do_GET = do_HEAD = do_PUT = do_DELETE = handle_any

    def listing(self, prefix="", marker="", **_):
        below = (key[len(prefix) :] for key in list(self.server.objects) if key.startswith(prefix))
        names = {prefix + "".join(rest.partition("/")[:2]) for rest in below}
        names = sorted(name for name in names if name > marker)
        parts = [
            f"<CommonPrefixes><Prefix>{name}</Prefix></CommonPrefixes>"
            if name.endswith("/")
            else f"<Contents><Key>{name}</Key></Contents>"
            for name in map(escape, names[:_PAGE])
        ]
        if names[_PAGE:]:
            parts.append(
                f"<IsTruncated>true</IsTruncated><NextMarker>{names[_PAGE - 1]}</NextMarker>"
            )
        return f"<ListBucketResult>{''.join(parts)}</ListBucketResult>".encode()

    def refuse(self, status, code):
        self.answer(status, f"<Error><Code>{code}</Code></Error>".encode())

    def answer(self, status, body=b""):
        self.send_response(status)
        self.send_header("Content-Length", str(len(body)))
        self.send_header("ETag", f'"{hashlib.md5(body).hexdigest()}"')
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(body)

    def log_message(self, *_):
        pass


@contextmanager
def bucket_server():
    """It has `objects`, and the `variables` that point the product at it."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.objects = {}
        server.variables = {
            "POLVERI_S3_URL": f"http://127.0.0.1:{server.server_port}/{BUCKET}/{PREFIX}",
            "POLVERI_S3_ACCESS_KEY": ACCESS_KEY,
            "POLVERI_S3_SECRET_KEY": "the-secret-key",
            "no_proxy": "127.0.0.1",
        }
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        yield server
        server.shutdown()
