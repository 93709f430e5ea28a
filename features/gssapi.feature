about SOCKS authentication and protection by Kerberos
needs auth
bundle gssapi
