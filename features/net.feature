about Event loops, listeners and relays
needs base
bundle net
