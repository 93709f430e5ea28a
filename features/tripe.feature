about The TrIPE VPN
needs keyring
needs pubkey
bundle posix
bundle tunnels
bundle tripe
command tripe
command tripe:*
