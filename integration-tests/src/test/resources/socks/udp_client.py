"""Has PySocks exchange datagrams, by address and by name, through the proxy on the port given."""
import socket
import sys

import socks

with socket.socket(type=socket.SOCK_DGRAM) as far, socks.socksocket(type=socket.SOCK_DGRAM) as client:
    far.bind(("127.0.0.1", 0))
    client.set_proxy(socks.SOCKS5, "127.0.0.1", int(sys.argv[1]))
    for each in far, client:
        each.settimeout(60)
    for host in "127.0.0.1", "localhost":
        client.sendto(host.encode(), (host, far.getsockname()[1]))
        data, relay = far.recvfrom(100)
        far.sendto(data.upper(), relay)
        answer, sender = client.recvfrom(100)
        print(answer.decode(), sender == far.getsockname())
