about Connects the peers in peers.in, and keeps them connected
needs base
bundle posix
bundle connect
command connect
command connect:*
