# shellcheck shell=bash
# reader.bash PAGE SCRIPT: runs a page's commands, with these functions and those in PAGE.bash.
# It must be started in network, mount and process namespaces of its own.
set -eEuo pipefail
trap 'echo "failed: $BASH_COMMAND" >&2; ((BASH_SUBSHELL)) || tail -n 12 "$scratch"/*.log >&2' ERR
exec </dev/null
scratch=$PWD
export HOME=$scratch TMPDIR=$scratch TZ=UTC PATH=$CHECKOUT:$JAVA_HOME/bin:$PATH
unset "${!http_@}" "${!https_@}" "${!all_@}" "${!no_@}" "${!ALL_@}" "${!NO_@}"
touch hosts empty.log
echo 'hosts: files' >nsswitch.conf
mount --bind hosts /etc/hosts
mount --bind nsswitch.conf /etc/nsswitch.conf
mount -t tmpfs none /run
resolve() { echo "$2 $1" >>"$scratch/hosts"; }
resolve localhost 127.0.0.1
ip link set lo up
mkdir work
cd work

# eventually COMMAND...: retries for up to a minute.
eventually() {
  local deadline=$((SECONDS + 60))
  until "$@" &>/dev/null; do
    ((SECONDS < deadline)) || { echo "gave up waiting for: $*" >&2 && return 1; }
    sleep 0.1
  done
}

# prints TEXT LINE: the command line must succeed and print TEXT, in which ... stands for anything.
prints() {
  local printed pattern=${1//[\\*?[]/\\&}
  printed=$(eval "$2")
  # shellcheck disable=SC2053
  [[ $printed == ${pattern//.../*} ]] || { printf '%s\nprinted\n%s\nand not\n%s\n' "$2" "$printed" "$1" >&2 && false; }
}

# refuses STATUS TEXT COMMAND...: the command must end with STATUS, having said TEXT.
refuses() {
  local said status=0
  said=$("${@:3}" 2>&1) || status=$?
  [[ $status == "$1" && $said == *"$2"* ]] || { echo "${*:3}: status $status: $said" >&2 && false; }
}

# start LINE: runs a server in the background, and waits until it listens.
start() {
  local before
  before=$(here ss -Hlntux | wc -l)
  eval "$1" </dev/null &>>"$scratch/${host:-server}.log" &
  server=$!
  until (($(here ss -Hlntux | wc -l) > before)); do
    kill -0 $server
    sleep 0.05
  done
}

start_and_stop() {
  local before
  before=$(here ss -Hlntux)
  start "$1"
  pkill -P $server || kill $server
  eventually listens_only_on "$before"
}
listens_only_on() { [[ $(here ss -Hlntux) == "$1" ]]; }

# on NAME: moves to a host, which has a network and a home folder of its own. All hosts share the current folder.
on() {
  host=$1
  HOME=$scratch/$1
  [[ -d $HOME ]] && return
  mkdir "$HOME"
  ip netns add "$1"
  here ip link set lo up
}
here() { if [[ ${host:-} ]]; then nsenter --net="/run/netns/$host" "$@"; else command "$@"; fi; }
croft() { here croft "$@"; }
curl() { here curl --max-time 30 "$@"; }
ping() { here ping "$@"; }
answers() { ping -c1 -W0.2 "$@"; }

# plug NETWORK ADDRESS/LENGTH [ROUTER]: gives this host an interface named NETWORK.
plug() {
  [[ -e /proc/sys/net/ipv4/conf/$1 ]] || ip link add "$1" up type bridge
  ip link add "$host-$1" up master "$1" type veth peer name "$1" netns "$host"
  here ip address add "$2" dev "$1"
  here ip link set "$1" up
  [[ ! ${3:-} ]] || here ip route add default via "$3" dev "$1"
}

# web_server ADDRESS PORT: answers every request with the client's address.
web_server() {
  start "here socat TCP-LISTEN:$2,bind=$1,fork,reuseaddr SYSTEM:'grep -qm1 ^.\$; echo HTTP/1.0 200; echo; echo \$SOCAT_PEERADDR'"
}

# shellcheck disable=SC1090
[[ ! -e ${0%/*}/$1.bash ]] || source "${0%/*}/$1.bash"
eval "$2"
