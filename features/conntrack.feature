about Chooses peers to suit the network that the host is on
needs base
uses dbus
bundle posix
bundle conntrack
command conntrack
command conntrack:*
