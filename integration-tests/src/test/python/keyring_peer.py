"""A second implementation of locks and cookies, following docs/keyring-format.md and docs/cookie.md.

    keyring_peer.py unlock KEYRING PASSPHRASE     print the bytes of the first key, a locked binary one, in hex
    keyring_peer.py old-lock HEX PASSPHRASE       print a keyring whose key has Catacomb's kind of lock
    keyring_peer.py cookie KEYRING EXPIRY BITS DATA   print the cookie that the first key makes
"""
import base64
import hashlib
import hmac
import os
import struct
import sys
import unicodedata
import urllib.parse

from argon2.low_level import Type, hash_secret_raw
from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes
from cryptography.hazmat.primitives.ciphers.aead import AESGCM

SYMMETRIC_BINARY_BURN = 0x10


def first_key(keyring):
    with open(keyring, encoding="utf-8") as lines:
        name, data, _expiry, _deletion, attributes = lines.readline().split()[:5]
    return bytes.fromhex(name[:8]), base64.b64decode(data.split(":")[1]), dict(urllib.parse.parse_qsl(attributes))


def unlock(keyring, passphrase):
    _, blob, _ = first_key(keyring)
    magic, version, memory, passes, lanes, salt, nonce = struct.unpack(">9sBIBB16s12s", blob[:44])
    assert (magic, version) == (b"croftlock", 1)
    secret = unicodedata.normalize("NFC", passphrase).encode()
    key = hash_secret_raw(secret, salt, passes, memory, lanes, 32, Type.ID)
    node = AESGCM(key).decrypt(nonce, blob[44:], blob[:44])
    flags, length = struct.unpack(">HH", node[:4])
    assert flags == SYMMETRIC_BINARY_BURN
    return node[4 : 4 + length].hex()


def old_lock(key_in_hex, passphrase):
    key = bytes.fromhex(key_in_hex)
    node = struct.pack(">HH", SYMMETRIC_BINARY_BURN, len(key)) + key + bytes(-len(key) % 4)
    salt = os.urandom(20)
    cipher_key, mac_key = (
        hashlib.new("ripemd160", salt + passphrase.encode() + struct.pack(">I", count)).digest() for count in (0, 1)
    )
    text = Cipher(algorithms.Blowfish(cipher_key), modes.CBC(bytes(8))).encryptor().update(node + bytes(-len(node) % 8))
    if len(node) % 8:
        text = (text[:-16] + text[-8:] + text[-16:-8])[: len(node)]
    blob = salt + hmac.digest(mac_key, text, "ripemd160") + text
    return f"00000001:old encrypt,symmetric:{base64.b64encode(blob).decode()} forever forever -"


def cookie(keyring, expiry, bits, data):
    key_id, key, attributes = first_key(keyring)
    header = key_id + struct.pack(">q", int(expiry))
    tag = hmac.digest(key, header + data.encode(), attributes["mac"].removesuffix("-hmac"))
    return base64.b64encode(header + tag[: int(bits) // 8]).decode()


if __name__ == "__main__":
    print({"unlock": unlock, "old-lock": old_lock, "cookie": cookie}[sys.argv[1]](*sys.argv[2:]))
