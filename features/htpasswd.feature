about SOCKS authentication by a file of password hashes
needs auth
bundle bcprov-jdk18on
bundle htpasswd
command socks:user
