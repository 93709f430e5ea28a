about The client for a TrIPE admin socket
needs base
bundle tripectl
command tripectl
