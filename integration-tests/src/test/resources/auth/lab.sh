#!/bin/sh
# Makes a host with its own accounts, PAM services, libwrap tables and Kerberos realm, and then serves as its targets.
# Run it in an empty folder, in new mount and network namespaces. Every password is the user's name and "-secret".
set -eu
[ "$(readlink /proc/self/ns/mnt)" != "$(readlink /proc/$PPID/ns/mnt)" ]
here=${0%/*}
ip link set lo up
mount -t tmpfs scratch /mnt
cp -a /etc /mnt/etc
mount --bind /mnt/etc /etc
# Any of these might be a link to a file outside the copy.
rm -f /etc/nsswitch.conf /etc/hosts /etc/hosts.* /etc/krb5.conf /etc/sockd.keytab /etc/pam.d/sockd
printf '%s: files\n' passwd group shadow hosts services >/etc/nsswitch.conf
printf '127.0.0.%s\n' '1 localhost' '7 trusted.example' '8 banned.example' >/etc/hosts

# user NAME UID PREFIX_OF_HASH LAST_CHANGE:MIN:MAX:WARN:INACTIVE:EXPIRY
user() {
  echo "$1:x:$2:$2::/mnt:/bin/false" >>/etc/passwd
  echo "$1:x:$2:" >>/etc/group
  echo "$1:$3$(echo "$1-secret" | openssl passwd -6 -stdin):$4:" >>/etc/shadow
}
user alice 7001 '' 19000:::::
user bob 7002 '' 19000:::::
user locked 7003 '!' 19000:::::
user expired 7004 '' 19000:::::19001
user stale 7005 '' 19000::30:::
user server 7006 '*' :::::
user wrapper 7007 '*' :::::
user rhostusr 7008 '*' :::::
echo 'crew:x:7100:alice,alice@LAB.EXAMPLE' >>/etc/group

printf '%s required pam_unix.so nodelay\n' auth account >/etc/pam.d/sockd
printf '%s\n' 'auth required pam_rhosts.so' 'account required pam_permit.so' >/etc/pam.d/by-address
echo '127.0.0.7' >/etc/hosts.equiv
# Holds the user "slow" until the test lets go, and kills the process that asks about "fatal".
cat >/etc/awkward <<'END'
#!/bin/sh
case $PAM_USER in
  slow) touch /mnt/held; until [ -e /mnt/released ]; do sleep 0.1; done ;;
  fatal) kill -KILL $PPID ;;
esac
END
chmod +x /etc/awkward
printf '%s\n' 'auth required pam_exec.so /etc/awkward' 'account required pam_permit.so' >/etc/pam.d/awkward

echo 'sockd: 127.0.0.10: twist /bin/true' >/etc/hosts.allow
echo 'sockd: 127.0.0.9 banned.example' >/etc/hosts.deny

cat >/etc/krb5.conf <<END
[libdefaults]
  default_realm = LAB.EXAMPLE
  default_ccache_name = FILE:/mnt/tickets
  dns_canonicalize_hostname = false
  qualify_shortname = ""
[realms]
  LAB.EXAMPLE = {
    kdc = 127.0.0.1
  }
END
export KRB5_KDC_PROFILE=$PWD/kdc.conf
cat >kdc.conf <<END
[realms]
  LAB.EXAMPLE = {
    database_name = $PWD/principals
    key_stash_file = $PWD/stash
  }
END
kdb5_util create -s -P master-secret
kadmin.local <<END
addprinc -randkey alice
addprinc -randkey bob
addprinc -randkey rcmd/localhost
addprinc -randkey other/localhost
ktadd -k $PWD/users.keytab alice bob
ktadd -k /etc/sockd.keytab rcmd/localhost other/localhost
END
krb5kdc -n &
until kinit -k -t users.keytab alice; do sleep 0.1; done
kinit -k -t users.keytab -c /mnt/bob-tickets bob

exec /usr/bin/python3 "$here/targets.py"
