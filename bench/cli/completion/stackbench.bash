# Bash completion for stackbench. Commands and options come from the program's own help, so they are never stale.
# shellcheck shell=bash
_stackbench() {
    local program=${1/#\~/$HOME} word=$2 before=$3 command=${COMP_WORDS[1]} choices=
    COMPREPLY=() # With no choices, the shell completes file names.
    if ((COMP_CWORD == 1)); then
        choices=$("$program" --help | sed -nE '/^Commands:/,/^$/s/^  ([a-z]+) .*/\1/p')" --help --version"
    elif [[ $word == -* ]]; then
        choices=$("$program" "$command" --help 2>/dev/null | sed -nE 's/^  (-h,)?(--[a-z-]+).*/\2/p')
    elif [[ $before == --controller ]]; then
        choices="reference crew lib: exec: tcp: serial: modbus: replay:"
    elif [[ $before == --method ]]; then
        choices=$("$program" list methods --json | sed -nE 's/^    "name": "(.*)",?$/\1/p')
    elif [[ $before == --units ]]; then
        choices="us metric"
    elif [[ $before == list ]]; then
        choices="methods faults signals settings scenarios schema"
    fi
    [[ $choices ]] || return 0
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
    if [[ ${COMPREPLY[0]:-} == *: ]]; then compopt -o nospace 2>/dev/null || true; fi
}
complete -o default -F _stackbench stackbench
