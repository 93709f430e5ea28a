# shellcheck shell=bash
# Bob's side of the link in docs/tripe.md.

become_alice() {
  resolve bob.example.org 192.0.2.2
  on bob; plug eth0 192.0.2.2/24; start 'croft serve'
  bob=$HOME/.local/state/croft/etc
  on alice; plug eth0 192.0.2.1/24; start 'croft serve'
  cd ~/.local/state/croft/etc || return
  croft -c "key -k $bob/keyring new --for vpn bob; key -k $bob/keyring extract -f -secret bob.pub bob"
}

tell_bob() {
  on bob
  croft -c "key -k $bob/keyring.pub merge alice.pub
    tripe:start; tripe:add alice 192.0.2.1; tripe:ifconfig alice --address 10.9.0.2/24"
  on alice
}
