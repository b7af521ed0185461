#compdef stackbench
# Zsh completion for stackbench. Commands and options come from the program's own help, so they are never stale.
local program=${~words[1]}
local -a choices
if ((CURRENT == 2)); then
    choices=(${(f)"$($program --help | sed -nE '/^Commands:/,/^$/s/^  ([a-z]+) +(.*)/\1:\2/p')"})
    _describe command choices
elif [[ $PREFIX == -* ]]; then
    compadd -- ${(f)"$($program $words[2] --help 2>/dev/null | sed -nE 's/^  (-h,)?(--[a-z-]+).*/\2/p')"}
else
    case $words[CURRENT-1] in
        --controller)
            if compset -P 1 '*:'; then
                _files
            else
                compadd reference crew
                compadd -S '' lib: exec: tcp: serial: modbus: replay:
            fi
            ;;
        --method) compadd -- ${(f)"$($program list methods --json | sed -nE 's/^    "name": "(.*)",?$/\1/p')"} ;;
        --units) compadd us metric ;;
        list) compadd methods faults signals settings scenarios schema ;;
        *) _files ;;
    esac
fi
