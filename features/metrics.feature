about Prometheus metrics and a health check
needs status
bundle posix
bundle metrics
command metrics:*
