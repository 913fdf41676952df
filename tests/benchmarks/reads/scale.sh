#!/usr/bin/env bash
# Checks how time and memory grow with the reads and the loci, and what stopping early costs.
# Usage: scale.sh WORK_FOLDER RUNS [JOB]...
# Jobs: reads, alone, million and early; all by default. The path must be absolute. Needs GNU time.
set -euo pipefail
# shellcheck source=tests/benchmarks/reads/common.sh
source "$(dirname "$0")/common.sh"
work=$1 runs=$2
jobs=("${@:3}")
((${#jobs[@]})) || jobs=(reads alone million early)
# Keeps htslib from looking for a reference on the web.
export REF_PATH=$work/none

job_reads() {
  input "$work" exome
  [[ -f tumor.cram ]] || samtools view -C -T genome.fa --write-index -o tumor.cram tumor.bam
  [[ -f tenth.bam ]] || samtools view -O bam,level=2 -s 1.1 --write-index -o tenth.bam tumor.bam
  [[ -f tenth.cram ]] || samtools view -C -T genome.fa --write-index -o tenth.cram tenth.bam
  local file entries=()
  for file in {tenth,tumor}.{bam,cram}; do
    entries+=("msi-count, $file" "slipstream msi-count --reads $file --fasta genome.fa --loci loci.tsv --output counts.arrow")
  done
  race "$runs" "${entries[@]}"
}

job_alone() {
  input "$work" exome
  race "$runs" "msi-call, an exome and its FASTA" "slipstream msi-call --tumor tumor.bam --fasta genome.fa --output alone"
}

job_million() {
  input "$work" million
  local limited="SLIPSTREAM_JAVA_OPTS=-Xmx900m slipstream"
  slipstream scan --fasta genome.fa --output loci.tsv
  slipstream msi-count --reads sample0.bam --loci loci.tsv --output sample0.arrow
  race "$runs" \
    "msi-count, a million loci" "$limited msi-count --reads sample1.bam --loci loci.tsv --output sample1.arrow" \
    msi-baseline "$limited msi-baseline sample0.arrow --output baseline.arrow" \
    msi-call "$limited msi-call --tumor sample1.arrow --baseline baseline.arrow --output call"
  echo "$(($(wc -l <call/loci.csv) - 1)) loci in the call's table"
}

job_early() {
  local depth
  for depth in 30 60 100 200 500; do
    echo "${depth}x"
    run_class "$work/classes" EarlyStop 16000 "$depth" 2
  done
}

for job in "${jobs[@]}"; do
  "job_$job"
done
