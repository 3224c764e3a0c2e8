# shellcheck shell=bash
# Completion for flawcast in bash. Commands, options and examples come from the program itself.

_flawcast() {
    local program=$1 word=$2 previous=$3 choices='' command=()
    if [ "$COMP_CWORD" -gt 1 ]; then
        command=("${COMP_WORDS[1]}")
    fi
    if [ "${command[0]:-}" = fit ] && [ "$COMP_CWORD" -gt 2 ]; then
        command+=("${COMP_WORDS[2]}")
    fi

    if [[ $word == -* ]]; then
        choices=$("$program" "${command[@]}" --help 2>/dev/null | grep -oE '^  (-[a-z],)?--[a-z-]+' | grep -oE -- '--.*')
    elif [ "$previous" = --method ]; then
        choices='auto monte-carlo latin-hypercube sobol importance subset form sorm'
    elif [ "$previous" = --simd ]; then
        choices='auto avx512 avx2 portable'
    elif [ "${command[*]}" = '' ] || [ "${command[*]}" = fit ]; then
        choices=$("$program" "${command[@]}" --help 2>/dev/null | sed -n '/^Commands:/,/^$/s/^  \([a-z]\+\) .*/\1/p')
    elif [ "${command[*]}" = init ]; then
        choices=$("$program" init 2>/dev/null | sed '/^$/,$d; s/ .*//')
    fi
    # With no choices, the shell completes file names.
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _flawcast flawcast
