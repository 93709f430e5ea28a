about Word operations as commands
needs base
bundle bits
command bits:*
