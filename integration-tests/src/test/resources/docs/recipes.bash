# shellcheck shell=bash disable=SC2154
# The network of docs/recipes.md, and the checks of each recipe.

build_network() {
  resolve london.example.org 192.0.2.1
  resolve paris.example.org 192.0.2.2
  on printer; plug llan 10.1.0.5/24 10.1.0.1
  on desk; plug plan 10.2.0.5/24 10.2.0.1
  on www; plug eth0 192.0.2.80/24; web_server 192.0.2.80 80; resolve www.example.org 192.0.2.80
  on london; plug eth0 192.0.2.1/24; plug llan 10.1.0.1/24; serve
  on paris; plug eth0 192.0.2.2/24; plug plan 10.2.0.1/24; serve
  on laptop; plug eth0 192.0.2.50/24 192.0.2.254; serve
  printf '\xef\xbb\xbf# Kept by hand.\r\n[@spare]\r\nmtu = 1400' >"$(etc_of paris)/peers.in"
}

serve() {
  here sysctl -q net.ipv4.ip_forward=1
  start 'croft serve'
}
etc_of() { echo "$scratch/$1/.local/state/croft/etc"; }

check_sites() {
  on desk
  eventually answers 10.1.0.5
  grep -qx '# Kept by hand.' "$(etc_of paris)/peers.in"

  on paris
  local before
  before=$(cat "$(etc_of paris)"/{peers.in,keyring,keyring.pub})
  refuses 1 'has [london] already' croft run "$recipes/site-to-site.gosh" paris 10.9.0.2 london x 10.9.0.1 10.1.0.0/24 <london.pub
  refuses 1 'not the one VPN key' croft run "$recipes/laptop-gateway.gosh" paris 10.9.0.2 rome 10.9.0.3 <london.pub
  refuses 2 'not a host name' croft run "$recipes/site-to-site.gosh" paris 10.9.0.2 rome $'x\nifup = id' 10.9.0.3 10.3.0.0/24
  croft run "$recipes/vpn-key.gosh" paris | cmp - paris.pub
  [[ $(cat "$(etc_of paris)"/{peers.in,keyring,keyring.pub}) == "$before" ]]
}

check_roaming() {
  on laptop
  eventually answers 10.1.0.5
  here ip address flush dev eth0
  plug llan 10.1.0.50/24 10.1.0.1
  eventually no_tunnel
  here ip link delete llan
  here ip address add 192.0.2.51/24 dev eth0
  here ip route add default via 192.0.2.254
  eventually answers 10.1.0.5
}
no_tunnel() { [[ $(here ip -o address) != *10.9.0.3* ]]; }

await_socks() { eventually curl --max-time 1 --socks5 10.9.0.1 http://192.0.2.80/; }

check_socks() {
  on london; web_server 127.0.0.1 80
  on laptop; refuses 97 '(2)' curl -sS --socks5 10.9.0.1 http://127.0.0.1/

  # A neighbour finds no server on the outer address, and is turned away from the inner one.
  on www
  refuses 7 '' curl --socks5 192.0.2.1 http://192.0.2.80/
  here ip route add 10.9.0.1 via 192.0.2.1
  refuses 97 '' curl --socks5 10.9.0.1 http://192.0.2.80/
  on london; refuses 1 'exists already' croft run "$recipes/socks-gateway.gosh" eth0 paris
}

# A restart must bring everything back, and can agree keys only with the new one.
check_rotation() {
  on laptop; croft -c 'tripe:rekey london; tripe:wait london; tripe:eping london'
  on london
  [[ $(grep -c :tripe:laptop "$(etc_of london)/keyring.pub") == 1 && $(grep -c :tripe "$(etc_of london)/keyring.pub") == 3 ]]
  [[ $(grep -c :tripe:laptop "$(etc_of laptop)/keyring") == 2 ]]
  croft -c shutdown
  eventually listens_only_on_web
  serve
  on laptop
  await_socks
}
listens_only_on_web() { [[ $(here ss -Hlntux | wc -l) == 1 ]] && flock -n "$HOME/.local/state/croft/run/lock" true; }

make_documents() {
  mkdir documents
  head -c 3M /dev/urandom >documents/report
}

check_backup() {
  local before
  cmp documents/report restored/documents/report
  before=$(cksum monday.enc)
  refuses 1 'exists already' croft run "$recipes/backup.gosh" keyring vault host monday.enc documents.tar
  refuses 1 'missing.tar' croft run "$recipes/backup.gosh" keyring vault host tuesday.enc missing.tar
  [[ $(cksum monday.enc) == "$before" && ! $(find . -name tuesday.enc -o -name '*.part') ]]

  # Rotated keys still open it, but only the key that signed it will do as the signer.
  croft -c "source $recipes/rotate-key.gosh vault keyring; source $recipes/rotate-key.gosh host keyring" >/dev/null
  refuses 1 'wrong signer' croft run "$recipes/restore.gosh" keyring host monday.enc
  croft run "$recipes/restore.gosh" keyring "$(grep -o 'host-[0-9a-f]*' keyring)" monday.enc | cmp - documents.tar
}
