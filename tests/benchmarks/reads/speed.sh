#!/usr/bin/env bash
# Times Slipstream beside mSINGSlw and MSIsensor-pro, and checks that their results agree.
# Usage: speed.sh WORK_FOLDER PYTHON_WITH_PYSAM MSINGSLW_PY MSISENSOR_PRO [RUNS] [PEER_RUNS]
# Paths must be absolute. Needs samtools.
set -euo pipefail
# shellcheck source=tests/benchmarks/reads/common.sh
source "$(dirname "$0")/common.sh"
work=$1 python=$2 msingslw=$3 pro=$4 runs=${5:-5} peer_runs=${6:-3} threads=$(nproc)

[[ -f $work/dense/tumor.bam ]] || run_class "$work/classes" Inputs "$work"

for panel in dense sparse; do
  cd "$work/$panel"
  echo "$panel: $(samtools idxstats tumor.bam | awk '{n += $3} END {print n}') reads"
  awk -v OFS='\t' '{print $0, NR == 1 ? "mean\tSD" : "2.0\t0.5"}' loci.tsv >controls.tsv
  awk -v OFS='\t' '{print $1, $2, $3, $5, $8, $9, $10, NR == 1 ? "threshold\tsupport_num\tfilter" : "0.05\t20\tPASS"}' \
    loci.tsv >pro.tsv
  echo "tumor.bam tumor" >samples.txt

  seconds mSINGSlw "$peer_runs" "$python" "$msingslw" -p controls.tsv -s samples.txt -o theirs.tsv
  seconds "slipstream msings" "$runs" slipstream msings -p controls.tsv -s samples.txt -o ours.tsv
  cmp theirs.tsv ours.tsv

  seconds "msisensor-pro pro" "$peer_runs" "$pro" pro -d pro.tsv -t tumor.bam -o theirs -b "$threads"
  seconds "slipstream msi-call" "$runs" \
    slipstream msi-call --tumor tumor.bam --baseline pro.tsv --method msisensor-pro --output ours
  diff <(awk 'NR > 1 {print $1, $2, $7, $8}' theirs_all | sort) \
    <(awk -F, '$18 ~ /stable$/ {print $1, $2, $19, $20}' ours/loci.csv | sort) | head

  seconds "slipstream msi-count" "$runs" \
    slipstream msi-count --reads tumor.bam --loci loci.tsv --output counts.arrow
  [[ -f tumor.cram ]] || samtools view -@ "$threads" -C -T genome.fa -o tumor.cram tumor.bam
  seconds "slipstream msi-count, CRAM" 1 \
    slipstream msi-count --reads tumor.cram --fasta genome.fa --loci loci.tsv --output counts.arrow
  seconds "inflating every block, in Java" "$runs" run_class "$work/classes" Inflate tumor.bam "$threads"
done

cd "$work"
echo "scan: 100 Mb"
seconds "msisensor-pro scan" "$peer_runs" "$pro" scan -d 100mb.fa -o theirs.tsv
seconds "slipstream scan" "$runs" slipstream scan --fasta 100mb.fa --output ours.tsv
cmp theirs.tsv ours.tsv
