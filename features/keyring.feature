about Keyring files
needs ciphers
bundle keyring
