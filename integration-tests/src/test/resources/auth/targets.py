"""What the lab's clients reach: web servers, an echo over TCP and UDP, and an ident service."""

import socketserver
import threading

IDENT_USERS = {"127.0.0.2": "alice", "127.0.0.3": "bob", "127.0.0.4": "mallory"}


class Web(socketserver.StreamRequestHandler):
    def handle(self):
        while self.rfile.readline().strip():
            pass
        self.wfile.write(b"HTTP/1.0 200 OK\r\n\r\nwelcome")


class Echo(socketserver.BaseRequestHandler):
    def handle(self):
        while data := self.request.recv(65536):
            self.request.sendall(data)


class DatagramEcho(socketserver.BaseRequestHandler):
    def handle(self):
        data, socket = self.request
        socket.sendto(data, self.client_address)


class Ident(socketserver.StreamRequestHandler):
    def handle(self):
        ports = self.rfile.readline().decode().strip()
        user = IDENT_USERS.get(self.request.getsockname()[0])
        answer = f"USERID : UNIX : {user}" if user else "ERROR : NO-USER"
        self.wfile.write(f"{ports} : {answer}\r\n".encode())


servers = [socketserver.ThreadingTCPServer(("", port), Web) for port in range(80, 84)]
servers.append(socketserver.ThreadingTCPServer(("", 7), Echo))
servers.append(socketserver.ThreadingTCPServer(("", 113), Ident))
servers.append(socketserver.UDPServer(("127.0.0.1", 7), DatagramEcho))
for server in servers:
    threading.Thread(target=server.serve_forever).start()
print("the lab is ready", flush=True)
