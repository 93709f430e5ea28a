about The TrIPE VPN
needs keyring
needs pubkey
bundle posix
bundle tripe
command tripe
command tripectl
command tripe:*
