about Faster AES-GCM, from Amazon Corretto Crypto Provider
needs ciphers
bundle accp
