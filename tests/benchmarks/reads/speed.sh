#!/usr/bin/env bash
# Times Slipstream beside samtools, mSINGSlw and MSIsensor-pro, and checks that their results agree.
# Usage: speed.sh WORK_FOLDER PYTHON_WITH_PYSAM MSINGSLW_PY MSISENSOR_PRO RUNS [JOB]...
# Jobs: count, call, msings, genome and scan; all by default. Paths must be absolute. Needs GNU time.
set -euo pipefail
# shellcheck source=tests/benchmarks/reads/common.sh
source "$(dirname "$0")/common.sh"
work=$1 python=$2 msingslw=$3 pro=$4 runs=$5 threads=$(nproc)
jobs=("${@:6}")
((${#jobs[@]})) || jobs=(count call msings genome scan)
# Keeps htslib from looking for a reference on the web.
export REF_PATH=$work/none

# Also puts the files into the page cache.
reads() {
  input "$work" "$1"
  [[ -f tumor.cram ]] || samtools view -@ "$threads" -C -T genome.fa --write-index -o tumor.cram tumor.bam
  awk -v OFS='\t' '{print $0, NR == 1 ? "mean\tSD" : "2.0\t0.5"}' loci.tsv >controls.tsv
  awk -v OFS='\t' '{print $1, $2, $3, $5, $8, $9, $10, NR == 1 ? "threshold\tsupport_num\tfilter" : "0.05\t20\tPASS"}' \
    loci.tsv >pro.tsv
  echo "tumor.bam tumor" >samples.txt
  cat tumor.bam tumor.cram genome.fa >/dev/null
}

job_count() {
  reads exome
  local count="slipstream msi-count --loci loci.tsv --output counts.arrow"
  # Name, flags, contig, position, mapping quality, CIGAR and bases.
  local fields=required_fields=0x23f
  race "$runs" \
    "samtools view -c, BAM" "samtools view -c -@ $threads tumor.bam" \
    "msi-count, BAM" "$count --reads tumor.bam" \
    "samtools view -c, CRAM" "samtools view -c -@ $threads -T genome.fa --input-fmt-option $fields tumor.cram" \
    "msi-count, CRAM" "$count --reads tumor.cram --fasta genome.fa"
}

job_call() {
  reads exome
  local call="slipstream msi-call --baseline pro.tsv --method msisensor-pro --output ours"
  race "$runs" \
    "msisensor-pro, CRAM" "$pro pro -d pro.tsv -t tumor.cram -g genome.fa -o theirs -b $threads" \
    "msi-call, CRAM" "$call --tumor tumor.cram --fasta genome.fa" \
    "msisensor-pro, BAM" "$pro pro -d pro.tsv -t tumor.bam -o theirs -b $threads" \
    "msi-call, BAM" "$call --tumor tumor.bam"
  diff <(awk 'NR > 1 {print $1, $2, $7, $8}' theirs_all | sort) \
    <(awk -F, '$18 ~ /stable$/ {print $1, $2, $19, $20}' ours/loci.csv | sort) | head
}

job_msings() {
  reads exome
  race "$runs" \
    mSINGSlw "$python $msingslw -p controls.tsv -s samples.txt -o theirs.tsv" \
    msings "slipstream msings -p controls.tsv -s samples.txt -o ours.tsv"
  cmp theirs.tsv ours.tsv
}

job_genome() {
  reads genome
  race "$runs" \
    "msisensor-pro, genome BAM" "$pro pro -d pro.tsv -t tumor.bam -o theirs -b $threads" \
    "msi-call, genome BAM" "slipstream msi-call --baseline pro.tsv --tumor tumor.bam --output ours" \
    "msisensor-pro, genome CRAM" "$pro pro -d pro.tsv -t tumor.cram -g genome.fa -o theirs -b $threads" \
    "msi-call, genome CRAM" "slipstream msi-call --baseline pro.tsv --tumor tumor.cram --fasta genome.fa --output ours"
}

job_scan() {
  input "$work" scan
  race "$runs" \
    "msisensor-pro scan" "$pro scan -d genome.fa -o theirs.tsv" \
    scan "slipstream scan --fasta genome.fa --output ours.tsv"
  cmp theirs.tsv ours.tsv
}

for job in "${jobs[@]}"; do
  "job_$job"
done
