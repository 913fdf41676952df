# shellcheck shell=bash
# MiMSI's one-step analysis. Its two halves are in different jars, as only one needs LibTorch.

mimsi_usage() {
  cat <<'TEXT'
Usage: slipstream mimsi --model FILE --microsatellites-list FILE
                        (--tumor-bam FILE --normal-bam FILE | --case-list FILE) [OPTIONS]
Run MiMSI from reads to results: mimsi-vectors, then mimsi-evaluate on the cases it made.
It takes the options of both; see their --help. These have other defaults:
      --save-location=DIR   Where vectors and, with --save, results go (default: mimsi_results).
      --name=NAME           The results table is NAME_results.txt (default: BATCH).
      --coverage=N          Spanning reads for a locus to be saved (default: 1). Evaluation always
                            keeps to the loci that have as many as the model takes.
TEXT
}

# run_mimsi ARGUMENTS
run_mimsi() {
  local vectors=() evaluation=() folder=mimsi_results name=BATCH model='' coverage='' flag value
  while (($#)); do
    flag=$1
    shift
    case $flag in
      -h | --help) mimsi_usage && return ;;
      -V | --version) run_command msi mimsi-vectors --version ;;
      --compact | --skip-duplicates | --all-contigs) vectors+=("$flag") && continue ;;
      --save | --use-attention | --no-cuda) evaluation+=("$flag") && continue ;;
      --*=*) set -- "${flag#*=}" "$@" && flag=${flag%%=*} ;;
    esac
    value=${1-}
    case $flag in
      --save-location) folder=$value ;;
      --name) name=$value ;;
      --model | --saved-model) model=$value ;;
      --coverage) coverage=$value && evaluation+=("$flag=$value") ;;
      --threads | --cores) vectors+=("--threads=$value") && evaluation+=("--threads=$value") ;;
      --tumor-bam | --normal-bam | --case-id | --norm-case-id | --case-list | --fasta | --loci | \
        --microsatellites-list) vectors+=("$flag=$value") ;;
      --save-format | --seed | --confidence-interval | --min-loci | --device | --json)
        evaluation+=("$flag=$value")
        ;;
      *) die "'$flag' is not an option. See 'slipstream mimsi --help'." ;;
    esac
    (($#)) || die "$flag needs a value."
    shift
  done
  [[ -n $model ]] || die "give a trained network with --model. See 'slipstream mimsi --help'."
  [[ -f $model ]] || die "$model: no such file"

  # The vectors start in a folder of their own, so that those of earlier runs are not evaluated.
  local fresh status=0 file
  mkdir -p -- "$folder" 2>/dev/null || die "$folder: cannot be made a folder"
  [[ $folder == /* ]] || folder=./$folder
  fresh=$(mktemp -d "$folder/.vectors.XXXXXX" 2>/dev/null) || die "$folder: cannot be written"
  # shellcheck disable=SC2064 # The path is fixed now, while the variable is in scope.
  trap "rm -rf $(printf '%q' "$fresh")" EXIT
  (run_command msi mimsi-vectors ${vectors[@]+"${vectors[@]}"} \
    "--coverage=${coverage:-1}" "--save-location=$fresh" >&2) || status=$?
  local made=("$fresh"/*.npy)
  if [[ -f ${made[0]} ]]; then
    (run_command learn mimsi-evaluate ${evaluation[@]+"${evaluation[@]}"} "--model=$model" \
      "--vector-location=$fresh" "--save-location=$folder" "--name=$name") || status=$?
    for file in "${made[@]}"; do mv -f "$file" "$folder/"; done
  fi
  return "$status"
}
