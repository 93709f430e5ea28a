about File signatures
needs keyring
needs pubkey
uses pqc
bundle envelope
bundle catsign
command catsign
