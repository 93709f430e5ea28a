about The whole node on one screen
needs base
bundle status
