"""A reverse proxy on loopback, in front of a server that a test started."""

from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from urllib.parse import urlsplit


class Proxy(ThreadingHTTPServer):
    """Serves `url`, which ends in `prefix`. It passes the prefix on, unless it `strips` it."""

    request_queue_size = 64

    def __init__(self, server, prefix, *, strips):
        super().__init__(("127.0.0.1", 0), _Relay)
        self.behind, self.prefix, self.strips = urlsplit(server.url).netloc, prefix, strips
        self.url = f"http://127.0.0.1:{self.server_port}{prefix}"

    def __enter__(self):
        Thread(target=self.serve_forever, args=[0.05], daemon=True).start()
        return self

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()


class _Relay(BaseHTTPRequestHandler):
    def do_GET(self):
        proxy = self.server
        if not self.path.startswith(proxy.prefix):
            return self.send_error(404)
        path = self.path.replace(proxy.prefix, "/", 1) if proxy.strips else self.path
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        connection = HTTPConnection(proxy.behind, timeout=120)
        try:
            connection.request(self.command, path, body, dict(self.headers))
            response = connection.getresponse()
            self.send_response_only(response.status)
            for name, value in response.getheaders():
                if name.lower() not in ("connection", "transfer-encoding"):
                    self.send_header(name, value)
            self.end_headers()
            self.wfile.write(response.read())
        finally:
            connection.close()

    do_POST = do_GET

    def log_message(self, *_):
        pass
