about The key tool
needs keyring
needs pubkey
uses pqc
bundle key
command key
