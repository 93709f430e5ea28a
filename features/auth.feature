about SOCKS authentication by the host's accounts, PAM, ident and libwrap
needs base
bundle auth
