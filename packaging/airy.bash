# shellcheck shell=bash
# Bash completion for airy, made by "airy --completion".
_airy() {
    local word=${COMP_WORDS[COMP_CWORD]} choices=
    if ((COMP_CWORD == 1)); then
        choices="solve info init check converge sweep schema --help --version"
    elif [[ $word == -* ]]; then
        case ${COMP_WORDS[1]} in
        solve) choices="--help --output --no-vtk --ascii --compress --nodes --matrices --plot --field --report --range --magnify --zoom --region --numbers --json --quiet --threads --mesh --set --tolerance --model --young --poisson --thickness --fix --traction --pressure --probe" ;;
        info) choices="--help --plot --zoom --region --numbers --json" ;;
        init) choices="--help" ;;
        check) choices="--help --junit --baseline --rtol --quiet --threads --mesh --set --tolerance" ;;
        converge) choices="--help --levels --json --quiet --threads --mesh --set --model --young --poisson --thickness --fix --traction --pressure --probe" ;;
        sweep) choices="--help --plot --vary --value --csv --json --quiet --threads --mesh --set --tolerance" ;;
        schema) choices="--help" ;;
        esac
    else
        case ${COMP_WORDS[COMP_CWORD - 1]} in
        --field) choices="displacement ux uy sxx syy szz sxy von_mises s1 s3 tresca angle ur ut srr stt srt safety_factor material error_indicator T heat_flux model" ;;
        --model) choices="plane_strain plane_stress axisymmetric generalised_plane_strain" ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _airy airy
