# shellcheck shell=bash

# A web server for the client in docs/socks.md to reach.
serve_https() {
  resolve www.example.org 192.0.2.80
  openssl req -x509 -newkey ed25519 -nodes -subj /CN=www.example.org -keyout web.key -out web.pem
  export CURL_CA_BUNDLE=$PWD/web.pem
  on web; plug eth0 192.0.2.80/24; start 'here openssl s_server -www -accept 443 -key web.key -cert web.pem'
  on gateway; plug eth0 192.0.2.1/24
}
