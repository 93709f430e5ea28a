# shellcheck shell=bash
# Bash completion for croft. For a link that is named after a tool, add: complete -F _croft key

# For each command, its "commands", "options" and "operands", and the label of each option that takes a value.
declare -gA _croft_syntax=(
  ['croft commands']='run serve status demo help'
  ['croft options']='--home --help --version -c'
  ['croft --home']=DIR
  ['croft -c']=LINE
  ['croft run operands']='FILE...'
  ['croft serve options']='--home --drain --help'
  ['croft serve --home']=DIR
  ['croft serve --drain']=SECONDS
  ['croft status options']='--json --help'
  ['croft demo options']='--loopback --help'
)

# Prints the label of the value that the next word is, if the options in word $2 of command $1 leave one wanting.
_croft_wanted() {
  local i
  if [[ $2 == --* ]]; then
    echo "${_croft_syntax["$1 $2"]-}"
    return
  fi
  for ((i = 1; i < ${#2}; i++)); do
    [[ ${_croft_syntax["$1 -${2:i:1}"]-} ]] || continue
    ((i == ${#2} - 1)) && echo "${_croft_syntax["$1 -${2:i:1}"]}"
    return
  done
}

_croft() {
  # Bash breaks words at ':' and '=', so the line is split afresh. Only $2, the last piece, gets replaced.
  local line=${COMP_LINE:0:COMP_POINT} command=croft wanted='' position=0 words word partial='' labels choices
  # shellcheck disable=SC2162 # A backslash should keep a space in its word.
  read -a words <<<"$line"
  if [[ $line != *[[:space:]] || $line == *'\ ' ]]; then
    partial=${words[-1]#[\"\']}
    unset 'words[-1]'
  fi
  [[ ${1##*/} == croft ]] || command+=" ${1##*/}"

  for word in "${words[@]:1}"; do
    if [[ $wanted ]]; then
      wanted=
    elif [[ $word == -?* ]]; then
      wanted=$(_croft_wanted "$command" "$word")
    elif [[ ${_croft_syntax["$command commands"]-} ]]; then
      [[ $word == help ]] || command+=" $word"
    else
      position=$((position + 1))
    fi
  done

  if [[ ! $wanted && $partial == --*=* ]]; then
    wanted=$(_croft_wanted "$command" "${partial%%=*}")
    partial=${partial#*=}
  elif [[ ! $wanted ]]; then
    [[ $partial == -* ]] && choices=options || choices=commands
    if [[ ${_croft_syntax["$command $choices"]-} ]]; then
      mapfile -t COMPREPLY < <(compgen -W "${_croft_syntax["$command $choices"]}" -- "$partial")
      COMPREPLY=("${COMPREPLY[@]#"${partial%"$2"}"}")
      return
    fi
    read -ra labels <<<"${_croft_syntax["$command operands"]-}"
    wanted=${labels[position]-}
    [[ ! $wanted && ${labels[*]} == *... ]] && wanted=${labels[-1]}
  fi

  case ${wanted%...} in
    FILE) mapfile -t COMPREPLY < <(compgen -f -- "$partial") ;;
    DIR) mapfile -t COMPREPLY < <(compgen -d -- "$partial") ;;
    *) COMPREPLY=() ;;
  esac
  compopt -o filenames 2>/dev/null || true
}

complete -F _croft croft

# The rest is written from the commands' declarations.
