#!/usr/bin/env bash
# Completion of reprove's command line. The tables are keyed by a command, such as "reprove bench
# diff", or by a command and its option. Where they offer nothing, bash offers files.
declare -gA _reprove_subcommands _reprove_options _reprove_values _reprove_takes_suites

_reprove() {
  local command=reprove current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} word offers
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    if [[ -n $word && " ${_reprove_subcommands[$command]-} " == *" $word "* ]]; then command+=" $word"; fi
  done
  # bash breaks --tier=quick into three words.
  if [[ $current == = ]]; then current=; fi
  if [[ $previous == = ]]; then previous=${COMP_WORDS[COMP_CWORD - 2]}; fi

  COMPREPLY=()
  if [[ -n ${_reprove_values["$command $previous"]+takes a value} ]]; then
    offers=${_reprove_values["$command $previous"]}
  elif [[ ${COMP_WORDS[COMP_CWORD]} == = || ${COMP_WORDS[COMP_CWORD - 1]} == = ]]; then
    offers= # within a value, such as that of --set
  elif [[ $current == -* ]]; then
    offers=${_reprove_options[$command]}
  elif [[ -n ${_reprove_takes_suites[$command]-} ]]; then
    offers=$("${1/#\~\//$HOME/}" list --ids 2>/dev/null | sed 'p; s|/.*||' | sort -u)
    while IFS= read -r word; do
      if [[ -d $word ]]; then word+=/; fi
      if [[ $word == */ || $word == *.toml ]]; then COMPREPLY+=("$(printf %q "$word")"); fi
    done < <(compgen -f -- "$current")
  else
    offers=${_reprove_subcommands[$command]-}
  fi
  mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen -W "$offers" -- "$current")
  if [[ ${COMPREPLY[*]} == */ ]]; then compopt -o nospace 2>/dev/null; fi
}
complete -o bashdefault -o default -F _reprove reprove
