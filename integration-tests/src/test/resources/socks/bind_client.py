"""Listens, says where, and greets one caller. Under socksify, it is the proxy that listens."""
import ctypes
import os
import socket

with socket.socket() as server:
    server.bind(("0.0.0.0", 0))
    server.listen(1)
    print("listening on %s:%d" % server.getsockname(), flush=True)
    # Python's own accept() calls accept4, which socksify does not stand in for.
    caller = ctypes.create_string_buffer(16)
    link = ctypes.CDLL(None).accept(server.fileno(), caller, ctypes.byref(ctypes.c_uint(len(caller))))
    os.write(link, b"hello " + socket.inet_ntoa(caller[4:8]).encode())
