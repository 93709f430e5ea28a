about Post-quantum key encapsulation and signatures
needs ciphers
bundle pqc
