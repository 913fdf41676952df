package org.slipstream.report.page;

/** The publications that the methods text can cite. */
enum Citation {
  NEXTFLOW(
      "Di Tommaso P, et al. Nextflow enables reproducible computational workflows. Nat Biotechnol"
          + " 2017;35:316–319. doi:10.1038/nbt.3820"),
  MSINGS(
      "Salipante SJ, et al. Microsatellite instability detection by next generation sequencing."
          + " Clin Chem 2014;60:1192–1199. doi:10.1373/clinchem.2014.223677"),
  MSISENSOR(
      "Niu B, et al. MSIsensor: microsatellite instability detection using paired tumor-normal"
          + " sequence data. Bioinformatics 2014;30:1015–1016. doi:10.1093/bioinformatics/btt755"),
  MSISENSOR_PRO(
      "Jia P, et al. MSIsensor-pro: fast, accurate, and matched-normal-sample-free detection of"
          + " microsatellite instability. Genomics Proteomics Bioinformatics 2020;18:65–71."
          + " doi:10.1016/j.gpb.2020.02.001"),
  MIMSI(
      "Ziegler J, et al. A deep multiple instance learning framework improves microsatellite"
          + " instability detection from tumor next generation sequencing. Nat Commun 2025."
          + " doi:10.1038/s41467-024-54970-z"),
  OPENSLIDE(
      "Goode A, et al. OpenSlide: a vendor-neutral software foundation for digital pathology."
          + " J Pathol Inform 2013;4:27. doi:10.4103/2153-3539.119005"),
  DINOV2(
      "Oquab M, et al. DINOv2: learning robust visual features without supervision. 2023."
          + " arXiv:2304.07193"),
  RESNET("He K, et al. Deep residual learning for image recognition. CVPR 2016. arXiv:1512.03385"),
  MSI_FROM_HISTOLOGY(
      "Kather JN, et al. Deep learning can predict microsatellite instability directly from"
          + " histology in gastrointestinal cancer. Nat Med 2019;25:1054–1056."
          + " doi:10.1038/s41591-019-0462-y"),
  ATTENTION_MIL(
      "Ilse M, Tomczak JM, Welling M. Attention-based deep multiple instance learning. ICML 2018."
          + " arXiv:1802.04712"),
  VARIANCE_POOLING(
      "Carmichael I, et al. Incorporating intratumoral heterogeneity into weakly-supervised deep"
          + " learning models via variance pooling. MICCAI 2022. arXiv:2206.08885");

  private final String text;

  Citation(String text) {
    this.text = text;
  }

  String text() {
    return text;
  }
}
