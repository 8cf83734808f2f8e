# shellcheck shell=bash
# Bash completion for airy. Options come from its own --help, so they cannot fall out of step.
_airy() {
    local word=${COMP_WORDS[COMP_CWORD]} choices=
    if ((COMP_CWORD == 1)); then
        choices="solve info init check converge --help --version"
    elif [[ $word == -* ]]; then
        choices="--help $("${COMP_WORDS[0]}" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -n 's/^  \(--[a-z-]*\).*/\1/p')"
    else
        case ${COMP_WORDS[COMP_CWORD - 1]} in
        --model) choices="plane_strain plane_stress axisymmetric generalised_plane_strain" ;;
        --field) choices="von_mises displacement ux uy sxx syy szz sxy s1 s3 tresca angle ur ut srr stt srt safety_factor T heat_flux error_indicator material" ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _airy airy
