# shellcheck shell=bash
# Sourced by croft and scripts/build, with $checkout set.

# Succeeds if nothing that goes into the product has changed since the last build began.
is_built() {
  local started=$checkout/target/built/current/started
  [[ -e $started && ! $(find "$checkout"/{pom.xml,bnd.bnd,features,shell-scripts,scripts,{bundles,distribution}/pom.xml} \
    "$checkout"/{launcher,support,bundles/*}/{src/main,pom.xml,bnd.bnd} -newer "$started" -print -quit 2>/dev/null) ]]
}
