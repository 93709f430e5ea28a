about The SOCKS server
needs net
needs auth
uses gssapi
uses htpasswd
bundle socks
command sockd
command socks:*
