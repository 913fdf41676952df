#!/usr/bin/env bash
# Checks that time grows no faster than the reads, and that a million loci fit in 1 GB of heap.
# Usage: scale.sh WORK_FOLDER (absolute). Needs samtools.
set -euo pipefail
# shellcheck source=tests/benchmarks/reads/common.sh
source "$(dirname "$0")/common.sh"
work=$1

[[ -f $work/dense/tumor.bam ]] || run_class "$work/classes" Inputs "$work"

cd "$work/dense"
[[ -f tenth.bam ]] || samtools view -@ "$(nproc)" -1 -s 1.1 --write-index -o tenth.bam tumor.bam
for bam in tenth tumor; do
  seconds "msi-count, $bam.bam" 3 slipstream msi-count --reads "$bam.bam" --loci loci.tsv --output counts.arrow
done

cd "$work/million"
export SLIPSTREAM_JAVA_OPTS=-Xmx900m
slipstream scan --fasta genome.fa --output loci.tsv
for sample in 0 1; do
  seconds "msi-count, a million loci" 1 \
    slipstream msi-count --reads "sample$sample.bam" --loci loci.tsv --output "sample$sample.arrow"
done
seconds "msi-baseline" 1 slipstream msi-baseline sample0.arrow --output baseline.arrow
seconds "msi-call" 1 slipstream msi-call --tumor sample1.arrow --baseline baseline.arrow --output call
echo "$(($(wc -l <call/loci.csv) - 1)) loci in the call's table"
