about Hashes, MACs, ciphers and AEAD schemes
needs base
bundle bcprov-jdk18on
bundle algorithms
bundle ciphers
