"""A second implementation of the protocol, written from docs/tripe-protocol.md for the default algorithms.

    peer.py KEYRING OUR_TAG THEIR_TAG PORT

It knocks at a server on the loopback address, exchanges keys, and prints the answer to an encrypted ping.
"""
import base64
import hashlib
import os
import re
import socket
import struct
import sys

from cryptography.hazmat.primitives.asymmetric.x25519 import X25519PrivateKey, X25519PublicKey
from cryptography.hazmat.primitives.ciphers.aead import AESGCM

keyring, our_tag, their_tag, port = sys.argv[1:]
GENERATOR = bytes([9] + 31 * [0])


def key(tag):
    line = next(line for line in open(keyring) if line.split()[0].endswith(":" + tag))
    part = lambda name: base64.b64decode(re.search(name + r"=binary[^:]*:([^,\]]+)", line)[1])
    return bytes.fromhex(line[:8]), part("pub"), part("priv")


def times(scalar, element):
    return X25519PrivateKey.from_private_bytes(scalar).exchange(X25519PublicKey.from_public_bytes(element))


def hashed(label, *parts):
    return hashlib.sha256(label.encode() + b"\0" + b"".join(parts)).digest()


def masked(scalar, *parts):
    stream = hashlib.sha256(hashed("tripe-expected-reply", *parts) + bytes(4)).digest()
    return bytes(a ^ b for a, b in zip(scalar, stream))


def seal(secret, kind, sequence, plain):
    sealed = AESGCM(secret).encrypt(struct.pack(">II", sequence, kind), plain, None)
    return sealed[-16:] + struct.pack(">I", sequence) + sealed[:-16]


def unseal(secret, kind, sealed):
    return AESGCM(secret).decrypt(sealed[16:20] + struct.pack(">I", kind), sealed[20:] + sealed[:16], None)


def counted(data):
    return struct.pack(">H", len(data)) + data


def take_counted(data):
    end = 2 + int.from_bytes(data[:2], "big")
    return data[2:end], data[end:]


def for_them(kind, plain):
    scalar = os.urandom(32)
    ephemeral = times(scalar, GENERATOR)
    secret = hashed("tripe:ecies-encryption", ephemeral, times(scalar, their_public))
    return their_id + counted(ephemeral + seal(secret, kind, 0, plain))


def ask(kind, body, answer):
    wire.send(bytes([kind]) + body)
    while (datagram := wire.recv(65536))[0] != answer:
        pass
    return datagram[1:]


_, our_public, our_private = key(our_tag)
their_id, their_public, _ = key(their_tag)
wire = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
wire.settimeout(60)
wire.connect(("127.0.0.1", int(port)))
a = os.urandom(32)
ours = times(a, GENERATOR)
expected = times(a, their_public)

name = counted(our_tag.encode())
pad = bytes(-len(name) % 64)
echo, rest = take_counted(ask(0x15, counted(b"nonce") + for_them(0x15, name + pad), 0x16))
assert echo == b"nonce"
token, rest = take_counted(rest)
box, _ = take_counted(rest)
bound = unseal(hashed("tripe:ecies-encryption", box[:32], times(our_private, box[:32])), 0x16, box[32:])
challenge = ask(0x17, counted(token) + for_them(0x17, name + bound + pad) + ours, 0x11)

theirs, cookie, check = challenge[:32], challenge[32:64], challenge[64:]
answer = times(our_private, theirs)
assert cookie == hashed("tripe-cookie", ours)
assert times(masked(check, their_public, ours, theirs, answer), GENERATOR) == theirs
outbound = hashed("tripe-encryption", theirs, ours, times(a, theirs))
inbound = hashed("tripe-encryption", ours, theirs, times(a, theirs))

their_cookie = hashed("tripe-cookie", theirs)
reply = ours + their_cookie + masked(a, our_public, theirs, ours, expected) + seal(outbound, 0x12, 0, answer)
switch = ask(0x12, reply, 0x13)
assert switch[:64] == their_cookie + cookie
assert unseal(inbound, 0x13, switch[64:]) == expected + hashed("tripe-switch-request", theirs, ours)
wire.send(b"\x14" + seal(outbound, 0x14, 1, hashed("tripe-switch-confirm", ours, theirs)))

print(unseal(inbound, 0x24, ask(0x23, seal(outbound, 0x23, 2, b"hello from Python"), 0x24)).decode())
