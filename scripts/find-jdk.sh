# shellcheck shell=bash
# Sourced by croft and check. Sets and exports JAVA_HOME to a JDK 25, or exits saying how to get one.
# It reads each candidate's `release` file, because starting a JVM to ask would take too long.

is_jdk_25() {
  local line
  [[ -x $1/bin/javac && -r $1/release ]] || return 1
  while IFS= read -r line; do
    [[ $line == 'JAVA_VERSION="25'[.\"-]* ]] && return 0
  done <"$1/release"
  return 1
}

find_jdk() {
  local candidate
  if [[ ${CROFT_JAVA_HOME:-} ]]; then
    is_jdk_25 "$CROFT_JAVA_HOME" && export JAVA_HOME=$CROFT_JAVA_HOME && return
    echo "croft: CROFT_JAVA_HOME ($CROFT_JAVA_HOME) is not a JDK 25." >&2
  else
    for candidate in "${JAVA_HOME:-}" /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
      ~/.sdkman/candidates/java/* ~/.jdks/* /Library/Java/JavaVirtualMachines/*/Contents/Home; do
      is_jdk_25 "$candidate" && export JAVA_HOME=$candidate && return
    done
    if candidate=$(command -v javac) && candidate=$(readlink -f "$candidate"); then
      is_jdk_25 "${candidate%/bin/javac}" && export JAVA_HOME=${candidate%/bin/javac} && return
    fi
    echo "croft: found no JDK 25." >&2
  fi
  echo "Install one (apt install openjdk-25-jdk-headless, or Temurin 25 from https://adoptium.net)." >&2
  echo "If it is in an unusual place, set CROFT_JAVA_HOME to its folder." >&2
  exit 1
}

find_jdk
