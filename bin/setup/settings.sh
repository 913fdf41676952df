# shellcheck shell=bash
# A run's resolved Nextflow configuration, held in SETTINGS as lines of NAME=VALUE.

# setting NAME: its last value, or nothing. A closure's value begins with a brace.
setting() {
  NAME=$1= awk 'index($0, ENVIRON["NAME"]) == 1 { value = substr($0, length(ENVIRON["NAME"]) + 1) }
    END { if (value != "null") print value }' <<<"$SETTINGS"
}

# fixed_setting DIRECTIVE PARAMETER: a site's plain value, else the parameter that conf/ reads.
fixed_setting() {
  local value
  value=$(setting "process.$1")
  if [[ -n $value && $value != '{'* ]]; then echo "$value"; else setting "params.$2"; fi
}

# The plain values of a -params-file, in JSON or YAML.
read_parameter_file() {
  [[ -r $1 ]] || die "-params-file $1: no such file"
  tr ',{}' '\n' <"$1" | sed -nE "s/^[[:space:]]*\"?([a-z_]+)\"?[[:space:]]*:[[:space:]]*[\"']?([^\"']*).*/params.\1=\2/p"
}

# resolve_settings RUN_OPTIONS: without starting a run, or a cloud's plugin.
resolve_settings() {
  local configs=() profile=standard given='' from_file='' name value resolved
  while (($# > 0)); do
    name=${1%%=*} value=true
    if [[ $1 == *=* ]]; then
      value=${1#*=}
    elif [[ ${2:--} != -* ]]; then
      value=$2 && shift
    fi
    shift
    case $name in
      -profile | --profile) profile=$value ;;
      -c | -config) configs+=(-c "$value") ;;
      -w | -work-dir) given+=$'\n'workDir=$value ;;
      -bucket-dir) given+=$'\n'bucketDir=$value ;;
      -params-file) from_file=$(read_parameter_file "$value") || exit 1 ;;
      --*) name=${name#--} && given+=$'\n'params.${name//-/_}=$value ;;
    esac
  done
  resolved=$(NXF_PLUGINS_DEFAULT=false "$SLIPSTREAM_NEXTFLOW" -log /dev/null ${configs[@]+"${configs[@]}"} \
    config -flat -profile "$profile" "$ROOT" 2>&1) || die "Nextflow cannot read the configuration: $resolved"
  resolved=$(sed -e "s/'//g" -e 's/ = /=/' <<<"$resolved")
  take_settings "workDir=${NXF_WORK:-$PWD/work}"$'\n'"$resolved"$'\n'"$from_file$given"
}

# take_settings LINES: also sets EXECUTOR, ENGINE (or nothing), and IN_IMAGE and NEEDS_GPU (true or false).
# shellcheck disable=SC2034 # The checks use them.
take_settings() {
  local engine device
  SETTINGS=$1
  EXECUTOR=$(setting process.executor) ENGINE='' IN_IMAGE=false NEEDS_GPU=false
  EXECUTOR=${EXECUTOR:-$(setting executor.name)}
  EXECUTOR=${EXECUTOR:-local}
  for engine in docker podman singularity apptainer; do
    [[ $(setting "$engine.enabled") != true ]] || ENGINE=$engine
  done
  [[ -z $(setting process.container) ]] || IN_IMAGE=true
  device=$(setting params.device)
  if [[ ${device:-auto} != auto && $device != cpu ]] || { asks_for_gpus && [[ $device != cpu ]]; }; then NEEDS_GPU=true; fi
}

asks_for_gpus() {
  [[ $(setting process.withLabel:process_gpu.ext.gpu) == true ]]
}

is_cloud() {
  [[ $EXECUTOR =~ ^(awsbatch|google-batch|azurebatch)$ ]]
}
