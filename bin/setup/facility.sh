# shellcheck shell=bash
# Checks what a profile needs. `doctor --profile` shows every finding, and `run` stops at what is missing.

check_work_folder() {
  local work folder
  work=$(setting workDir)
  if [[ $work == *://* && $work != file://* ]]; then
    finding missing "Work folder" "$work is remote, but the samplesheet is checked on this machine. Fix: give -bucket-dir $work, and a local -work-dir"
    return
  fi
  work=${work#file://}
  folder=$(nearest_existing "$work")
  if [[ ! -d $folder || ! -w $folder ]]; then
    finding missing "Work folder" "$work cannot be written. Fix: give another -work-dir"
  elif [[ $EXECUTOR != local && $work =~ ^/(tmp|var/tmp|dev/shm)/ ]] && ! is_cloud; then
    finding check "Work folder" "$work is probably on this node alone. Compute nodes must see -work-dir"
  else
    finding ok "Work folder" "$work, $(free_gigabytes "$folder") GB free"
  fi
}

# require_setting NAME [VARIABLE that Nextflow takes instead]
require_setting() {
  if [[ -n $(setting "$1") || (-n ${2:-} && -n ${!2:-}) ]]; then
    finding ok Setting "$1"
  else
    finding missing Setting "$1 is not set. Fix: set it in a file given with -c${2:+, or export $2}"
  fi
}

# check_bucket SCHEME
check_bucket() {
  local bucket
  bucket=$(setting bucketDir)
  if [[ $bucket == "$1"://?* ]]; then
    finding ok Bucket "$bucket"
  else
    finding missing Bucket "$EXECUTOR works in an object store. Fix: give -bucket-dir $1://BUCKET/work"
  fi
}

check_cloud() {
  case $EXECUTOR in
    awsbatch)
      check_bucket s3
      if grep -E '^(params|process.*)\.queue=[^{]' <<<"$SETTINGS" | grep -v '=null$' >/dev/null; then
        finding ok Queue "$(fixed_setting queue queue)"
      else
        finding missing Queue "AWS Batch has no default queue. Fix: give --queue NAME"
      fi
      ;;
    google-batch)
      check_bucket gs
      require_setting google.project GOOGLE_APPLICATION_CREDENTIALS
      ;;
    azurebatch)
      check_bucket az
      require_setting azure.batch.location
      require_setting azure.batch.accountName AZURE_BATCH_ACCOUNT_NAME
      require_setting azure.storage.accountName AZURE_STORAGE_ACCOUNT_NAME
      ;;
  esac
  [[ $(setting executor.disableRemoteBinDir) == true ]] ||
    finding missing Setting "Tasks would not find the image's launcher. Fix: set executor.disableRemoteBinDir = true"
  finding check Account "The cloud is not contacted: credentials, region and quotas are tried by the first task"
}

# The scheduler's queues, one a line, or failure if it does not say.
list_queues() {
  case $EXECUTOR in
    # Another cluster's partitions are not listed.
    slurm) [[ ! $(setting process.clusterOptions) =~ --cluster|-M ]] && sinfo --all --noheader --format=%R ;;
    sge) qconf -sql ;;
    lsf) bqueues -noheader -o queue_name ;;
  esac 2>/dev/null
}

# check_queue PARAMETER NAME,NAME...
check_queue() {
  local queues name
  [[ -n $2 ]] || return 0
  if ! queues=$(list_queues) || [[ -z $queues || $2 == *[@*]* ]]; then
    finding check Queue "$2: $EXECUTOR did not confirm it"
    return
  fi
  for name in ${2//,/ }; do
    if grep -qxF -- "$name" <<<"$queues"; then
      finding ok Queue "$name"
    else
      finding missing Queue "$EXECUTOR has no queue '$name'. Fix: give --$1 one of ${queues//$'\n'/, }"
    fi
  done
}

check_gpu_queue() {
  local queue resources
  queue=$(fixed_setting withLabel:process_gpu.queue gpu_queue)
  check_queue gpu_queue "$queue"
  queue=${queue:-$(setting params.queue)}
  if [[ $EXECUTOR == slurm && -n $queue ]] && resources=$(sinfo --all --noheader --format=%G "--partition=$queue" 2>/dev/null) &&
    [[ -n $resources && $resources != *gpu* ]]; then
    finding missing Queue "Partition '$queue' has no GPU. Fix: give --gpu_queue one that has"
  fi
}

# check_scheduler SUBMIT_COMMAND
check_scheduler() {
  local environments
  if ! has "$1"; then
    finding missing Scheduler "$1 is not on the PATH. Fix: start on a submit node, or drop $EXECUTOR from -profile"
    return
  fi
  finding ok Scheduler "$(command -v "$1")"
  check_queue queue "$(fixed_setting queue queue)"
  if asks_for_gpus; then check_gpu_queue; fi
  if [[ $EXECUTOR == sge && $(setting process.penv) =~ ^[[:alnum:]_.-]+$ ]] && environments=$(qconf -spl 2>/dev/null) &&
    ! grep -qxF -- "$(setting process.penv)" <<<"$environments"; then
    finding missing Setting "SGE has no parallel environment '$(setting process.penv)'. Fix: set process.penv to one of ${environments//$'\n'/, }"
  fi
}

check_engine() {
  if has "$ENGINE"; then
    finding ok Containers "$(command -v "$ENGINE")"
  elif [[ $EXECUTOR == local && -z $(setting process.beforeScript) ]]; then
    finding missing Containers "$ENGINE is not on the PATH. Fix: install it, or drop it from -profile"
  else
    finding check Containers "$ENGINE is not on the PATH here; tasks must find it"
  fi
  if asks_for_gpus && [[ $(setting "$ENGINE.envWhitelist") != *CUDA_VISIBLE_DEVICES* ]]; then
    finding missing Setting "Tasks would not know their GPU. Fix: add CUDA_VISIBLE_DEVICES to $ENGINE.envWhitelist"
  fi
}

# check_image PARAMETER IMAGE. No image is published, so a name without a registry must be here.
check_image() {
  local fix="Fix: build it from containers/Dockerfile, and give it as --$1" file=${2#file://}
  if is_cloud; then
    [[ $2 == */* ]] || { finding missing Image "$2 names no registry. $fix, pushed to yours" && return; }
  elif [[ $ENGINE == singularity || $ENGINE == apptainer ]]; then
    [[ ! -e $file ]] || { finding ok Image "$2" && return; }
    [[ $2 == */* && ! $file =~ ^[./]|\.sif$ ]] || { finding missing Image "$2 is no file. $fix" && return; }
  elif [[ -n $ENGINE && $EXECUTOR == local ]] && has "$ENGINE"; then
    ! "$ENGINE" image inspect "$2" &>/dev/null || { finding ok Image "$2" && return; }
    "$ENGINE" info &>/dev/null || { finding missing Image "'$ENGINE info' fails. Fix: start $ENGINE, or get the right to use it" && return; }
    [[ $2 == */* ]] || { finding missing Image "$ENGINE has no image $2. $fix" && return; }
  fi
  finding check Image "$2 is pulled by the first task"
}

check_gpu() {
  local any=''
  if ! $IN_IMAGE; then
    if [[ -n ${SLIPSTREAM_LIBTORCH:-} ]]; then
      any=any
      is_cuda_build "$SLIPSTREAM_LIBTORCH" ||
        finding missing LibTorch "$SLIPSTREAM_LIBTORCH is no CUDA build. Fix: unset SLIPSTREAM_LIBTORCH, or give --device cpu"
    elif [[ ${SLIPSTREAM_TORCH:-} == cpu ]]; then
      finding missing LibTorch "A GPU needs the CUDA build. Fix: unset SLIPSTREAM_TORCH, or give --device cpu"
    fi
  fi
  if [[ $EXECUTOR != local ]]; then
    finding check GPU "GPU nodes need driver $OLDEST_GPU_DRIVER and compute capability $LOWEST_GPU_CAPABILITY; on one, try: slipstream doctor --profile gpu"
  elif find_gpus $any; then
    finding ok GPU "$GPU_STATE"
  else
    finding missing GPU "$GPU_STATE. Fix: use another machine, or give --device cpu"
  fi
}

# Of the run that SETTINGS describes. One without slides or MiMSI has needsLibTorch=false.
check_facility() {
  check_work_folder
  case $EXECUTOR in
    slurm) check_scheduler sbatch ;;
    sge) check_scheduler qsub ;;
    lsf) check_scheduler bsub ;;
    *) if is_cloud; then check_cloud; fi ;;
  esac
  [[ -z $ENGINE ]] || check_engine
  if $IN_IMAGE; then check_image container "$(fixed_setting container container)"; fi
  [[ $(setting needsLibTorch) != false ]] || return 0
  if ! $IN_IMAGE; then
    check_glibc
  elif asks_for_gpus; then
    check_image gpu_container "$(fixed_setting withLabel:process_gpu.container gpu_container)"
  fi
  if $NEEDS_GPU; then check_gpu; fi
}
