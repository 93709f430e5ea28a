about Monitors of NetworkManager and ICd, for conntrack
needs base
bundle dbus
