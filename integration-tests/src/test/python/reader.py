"""Reads Undercroft's encrypted and signed files, following docs/file-formats.md and sharing no code with it.

    reader.py KEYRING FILE...

FILE.enc is decrypted, and any other FILE verified: against FILE.msg, if it is detached. The message goes to FILE.out.
This is a check on the specification, not a tool: it is slow, and takes no care over side channels.
"""
import base64
import hashlib
import hmac
import io
import itertools
import re
import struct
import sys
import urllib.parse
import warnings
from pathlib import Path

from cryptography.hazmat.primitives import hashes, poly1305
from cryptography.hazmat.primitives.asymmetric import ec, padding, rsa, utils, x25519, x448
from cryptography.hazmat.primitives.ciphers import Cipher, aead, algorithms, modes

warnings.filterwarnings("ignore", "Blowfish")


def require(condition, what):
    if not condition:
        sys.exit("refused: " + what)


def number(data, order="big"):
    return int.from_bytes(data, order)


def width(n):
    return (n.bit_length() + 7) // 8


def xor(a, b):
    return bytes(x ^ y for x, y in zip(a, b))


def chunk(body):
    return struct.pack(">H", len(body)) + body


def read_chunk(stream):
    (length,) = struct.unpack(">H", stream.read(2))
    body = stream.read(length)
    require(len(body) == length, "short chunk")
    return body


def pem_blocks(data):
    found = re.finditer(rb"^-----BEGIN (.*)-----\n([A-Za-z0-9+/=\n]*)-----END \1-----\n", data, re.M)
    return [(block, base64.b64decode(block[2])) for block in found]


class Key:
    """A keyring line whose attributes name every algorithm. Its leaves are kept by their last names."""

    def __init__(self, keyring, key_id):
        line = next(line for line in keyring.splitlines() if line.startswith(key_id.hex() + ":"))
        _, data, _, _, attributes = line.split()[:5]
        self.attributes = dict(urllib.parse.parse_qsl(attributes))
        self.parts = {}
        leaves = r"(?:([\w-]+)=)?(binary|integer)[a-z,]*:([^,\]]+)|(\w+)=ec[a-z,]*:(\w+),(\w+)"
        for name, encoding, body, point, x, y in re.findall(leaves, data):
            if point:
                self.parts[point] = (int(x, 16), int(y, 16))
            else:
                self.parts[name] = int(body) if encoding == "integer" else base64.b64decode(body)
        self.hash_name = self.attributes["hash"].replace("rmd", "ripemd")

    def __getitem__(self, name):
        return self.parts[name]

    def hash(self, data):
        return hashlib.new(self.hash_name, data).digest()


# Encrypted messages


def shared_secret(key, value):
    match key.attributes["kem"]:
        case "x25519":
            private = x25519.X25519PrivateKey.from_private_bytes(key["priv"])
            return key.hash(value + private.exchange(x25519.X25519PublicKey.from_public_bytes(value)))
        case "x448":
            private = x448.X448PrivateKey.from_private_bytes(key["priv"])
            return key.hash(value + private.exchange(x448.X448PublicKey.from_public_bytes(value)))
        case "ec":
            return key.hash(p256_multiply(key["x"], value) + value)
        case "dh":
            return key.hash(pow(number(value), key["x"], key["p"]).to_bytes(width(key["p"]), "big") + value)
        case "rsa":
            return key.hash(pow(number(value), key["d"], key["n"]).to_bytes(width(key["n"]), "big"))
        case "symm":
            return key.hash(key[""] + value)


def p256_multiply(scalar, encoded):
    """The library's ECDH gives X alone, and the format hashes Y too."""
    p = 2**256 - 2**224 + 2**192 + 2**96 - 1

    def add(a, b):
        slope = (3 * a[0] ** 2 - 3) * pow(2 * a[1], -1, p) if a == b else (b[1] - a[1]) * pow(b[0] - a[0], -1, p)
        x = (slope * slope - a[0] - b[0]) % p
        return x, (slope * (a[0] - x) - a[1]) % p

    x, y = multiply(add, scalar, (number(encoded[1:33]), number(encoded[33:])))
    return b"\4" + x.to_bytes(32, "big") + y.to_bytes(32, "big")


def multiply(add, scalar, point):
    result = point
    for bit in bin(scalar)[3:]:
        result = add(result, result)
        if bit == "1":
            result = add(result, point)
    return result


def run(algorithm, mode, data, encrypting=False):
    cipher = Cipher(algorithm, mode)
    return (cipher.encryptor() if encrypting else cipher.decryptor()).update(data)


def cbc_decrypt(algorithm, iv, text):
    size, tail = len(iv), len(text) % len(iv)
    if len(text) < size:
        return xor(text, run(algorithm, modes.ECB(), iv, encrypting=True))
    if tail:
        last, stub = text[-tail - size : -tail], text[-tail:]
        stolen = run(algorithm, modes.ECB(), last)[tail:]
        return run(algorithm, modes.CBC(iv), text[: -tail - size] + stub + stolen + last)[: len(text)]
    return run(algorithm, modes.CBC(iv), text)


def gcm_open(key, nonce, tag, text):
    """GCM by NIST SP 800-38D, because the library refuses a nonce of four bytes."""
    aes = algorithms.AES(key)
    multiples = [number(run(aes, modes.ECB(), bytes(16), encrypting=True))]
    for _ in range(127):
        multiples.append(multiples[-1] >> 1 ^ (0xE1 << 120 if multiples[-1] & 1 else 0))

    def ghash(data):
        blocks = data + bytes(-len(data) % 16) + (8 * len(data)).to_bytes(16, "big")
        state = 0
        for i in range(0, len(blocks), 16):
            bits, state = f"{state ^ number(blocks[i : i + 16]):0128b}", 0
            for bit, multiple in zip(bits, multiples):
                if bit == "1":
                    state ^= multiple
        return state.to_bytes(16, "big")

    first = ghash(nonce)
    counters = (first[:12] + struct.pack(">I", (number(first[12:]) + i) % 2**32) for i in range(len(text) // 16 + 2))
    pad = run(aes, modes.ECB(), b"".join(counters), encrypting=True)
    require(xor(ghash(text), pad) == tag, "GCM tag")
    return xor(text, pad[16:])


def packet_opener(key, take):
    """Takes the keys from the key stream, and returns a function from sequence number and packet to plaintext."""
    secret = take(32)
    name = key.attributes["cipher"]
    if key.attributes["bulk"] == "gencomp":
        algorithm = {"rijndael-cbc": algorithms.AES, "blowfish-cbc": algorithms.Blowfish}[name](secret)
        iv_size, tag_size = algorithm.block_size // 8, len(key.hash(b""))
        mac_key = take(tag_size)

        def gencomp(seq, packet):
            iv, text, tag = packet[:iv_size], packet[iv_size:-tag_size], packet[-tag_size:]
            require(iv == take(iv_size), "IV")
            require(tag == hmac.digest(mac_key, seq + text, key.hash_name), "MAC")
            return cbc_decrypt(algorithm, iv, text)

        return gencomp

    def naclbox(seq, packet):
        opened = run(algorithms.ChaCha20(secret, bytes(8) + seq + bytes(4)), None, bytes(32) + packet[16:])
        poly1305.Poly1305.verify_tag(opened[:32], packet[16:], packet[:16])
        return opened[32:]

    def gcm(seq, packet):
        return gcm_open(secret, seq, packet[:16], packet[16:])

    def chacha(seq, packet):
        return aead.ChaCha20Poly1305(secret).decrypt(bytes(4) + seq + bytes(4), packet[16:] + packet[:16], None)

    openers = {"naclbox chacha20": naclbox, "aead rijndael-gcm": gcm, "aead chacha20-poly1305": chacha}
    return openers[key.attributes["bulk"] + " " + name]


def decrypt(keyring, data):
    if data[0] != 0:
        [(block, data)] = pem_blocks(data)
        require(block[1] == b"CATCRYPT ENCRYPTED MESSAGE", "label")
    stream = io.BytesIO(data)
    header, value = read_chunk(stream), read_chunk(stream)
    key = Key(keyring, header[:4])
    secret = shared_secret(key, value)
    key_stream = (byte for i in itertools.count() for byte in key.hash(secret + struct.pack(">I", i)))

    def take(count):
        return bytes(itertools.islice(key_stream, count))

    open_packet = packet_opener(key, take)
    if header[4:]:
        check_signature(Key(keyring, header[4:]), chunk(header) + chunk(value) + take(1024), read_chunk(stream))
    pieces = []
    while piece := open_packet(struct.pack(">I", len(pieces)), read_chunk(stream)):
        pieces.append(piece)
    require(not stream.read(), "data after the end")
    return b"".join(pieces)


# Signatures


def ed25519ph_holds(public, prehash, signature):
    """RFC 8032, section 5.1.7, because the library lacks prehash mode."""
    p, order = 2**255 - 19, 2**252 + 27742317777372353535851937790883648493
    d = -121665 * pow(121666, -1, p)

    def add(a, b):
        t = d * a[0] * a[1] * b[0] * b[1] % p
        x, y = a[0] * b[1] + a[1] * b[0], a[0] * b[0] + a[1] * b[1]
        return x * pow(1 + t, -1, p) % p, y * pow(1 - t, -1, p) % p

    def decode(encoded):
        sign, y = divmod(number(encoded, "little"), 2**255)
        square = (y * y - 1) * pow(d * y * y + 1, -1, p) % p
        x = pow(square, (p + 3) // 8, p)
        if x * x % p != square:
            x = x * pow(2, (p - 1) // 4, p) % p
        return x if x % 2 == sign else p - x, y

    domain = b"SigEd25519 no Ed25519 collisions\1\0"
    k = number(hashlib.sha512(domain + signature[:32] + public + prehash).digest(), "little") % order
    left = multiply(add, number(signature[32:], "little"), decode(b"\x58" + b"\x66" * 31))
    return left == add(decode(signature[:32]), multiply(add, k, decode(public)))


def check_signature(key, data, value):
    digest = key.hash(data)
    match key.attributes["sig"]:
        case "ed25519":
            require(ed25519ph_holds(key["pub"], digest.ljust(64, b"\0"), value), "Ed25519 signature")
        case "ecdsa":
            public = ec.EllipticCurvePublicNumbers(*key["p"], ec.SECP256R1()).public_key()
            pair = utils.encode_dss_signature(number(value[:32]), number(value[32:]))
            public.verify(pair, data, ec.ECDSA(hashes.SHA256()))
        case "rsapss":
            public = rsa.RSAPublicNumbers(key["e"], key["n"]).public_key()
            public.verify(value, data, padding.PSS(padding.MGF1(hashes.SHA256()), 32), hashes.SHA256())
        case "rsapkcs1":
            block = b"\0\1" + (b"\0" + digest).rjust(width(key["n"]) - 2, b"\xff")
            require(pow(number(value), key["e"], key["n"]) == number(block), "RSA signature")
        case "mac":
            require(value == hmac.digest(key[""], data, key.hash_name), "MAC")
        case other:
            require(False, "unknown scheme " + other)


def canonical(text):
    text = b"\n".join(line.rstrip(b" \t\v\f\r") for line in text.split(b"\n"))
    return text + b"\n" if text and not text.endswith(b"\n") else text


def verify(keyring, data, message_file):
    message, label = None, None
    if data[0] != 0:
        blocks = pem_blocks(data)
        label = blocks[0][0][1]
        if label == b"CATSIGN MESSAGE HEADER":
            message = canonical(re.sub(rb"(?m)^- -", b"-", data[blocks[0][0].end() : blocks[1][0].start()]))
        data = b"".join(body for _, body in blocks)
    stream = io.BytesIO(data)
    header = read_chunk(stream)
    flags, key_id, _, hash_size = struct.unpack(">H4sQH", header[:16])
    labels = [b"CATSIGN MESSAGE HEADER", b"CATSIGN MESSAGE", b"CATSIGN SIGNATURE", b"CATSIGN SIGNATURE"]
    require(label in (None, labels[flags]) and len(header) == 16 + hash_size, "header")
    if flags & 2:
        message = message_file.read_bytes() if flags & 1 else canonical(message_file.read_bytes())
    elif message is None:
        message = b"".join(iter(lambda: read_chunk(stream), b""))
    check_signature(Key(keyring, key_id), struct.pack(">H", flags & 1) + header[2:] + message, read_chunk(stream))
    require(not stream.read(), "data after the end")
    return message


def main(keyring_name, *names):
    keyring = Path(keyring_name).read_text()
    for name in names:
        data = Path(name).read_bytes()
        message = decrypt(keyring, data) if name.endswith(".enc") else verify(keyring, data, Path(name + ".msg"))
        Path(name + ".out").write_bytes(message)


if __name__ == "__main__":
    main(*sys.argv[1:])
