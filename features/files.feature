about Commands with which scripts find and edit files
needs base
bundle envelope
bundle files
command file:*
command node:paths
