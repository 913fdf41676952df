package org.slipstream.learn.mimsi;

import java.lang.ref.SoftReference;
import java.util.List;
import org.slipstream.core.mimsi.CaseFiles;
import org.slipstream.core.mimsi.CaseName;
import org.slipstream.core.mimsi.ReadVector;
import org.slipstream.core.mimsi.VectorFiles;

/** A case for training or testing. Its vectors stay in memory for as long as there is room. */
public final class LabelledCase {
  private final CaseFiles files;
  private final int coverage;
  private SoftReference<List<ReadVector>> kept = new SoftReference<>(null);

  public LabelledCase(CaseFiles files, int coverage) {
    this.files = files;
    this.coverage = coverage;
  }

  public CaseName name() {
    return files.name();
  }

  public boolean isMsi() {
    return files.labelledMsi();
  }

  /** Those with enough reads. */
  public List<ReadVector> vectors() {
    List<ReadVector> vectors = kept.get();
    if (vectors == null) {
      vectors =
          VectorFiles.readData(files.data()).stream().filter(v -> v.isCovered(coverage)).toList();
      kept = new SoftReference<>(vectors);
    }
    return vectors;
  }
}
