about File encryption
needs keyring
needs pubkey
uses pqc
bundle envelope
bundle catcrypt
command catcrypt
