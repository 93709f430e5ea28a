about The SOCKS server
needs net
bundle socks
command sockd
command socks:*
