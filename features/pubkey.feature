about Key generators, groups, key encapsulation and signatures
needs ciphers
bundle pubkey
