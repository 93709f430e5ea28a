about Authenticated tokens that expire
needs keyring
bundle cookie
command cookie
