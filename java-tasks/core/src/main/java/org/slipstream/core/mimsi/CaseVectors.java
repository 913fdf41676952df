package org.slipstream.core.mimsi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.slipstream.core.InputException;
import org.slipstream.core.io.PendingFile;

/** A case's read vectors, and the site of each. */
public record CaseVectors(List<Site> sites, List<ReadVector> vectors) {

  public static CaseVectors read(Path data, Path locations) {
    List<ReadVector> vectors = VectorFiles.readData(data);
    List<Site> sites = VectorFiles.readSites(locations);
    boolean alike = sites.size() == vectors.size();
    for (int i = 0; alike && i < sites.size(); i++) {
      alike = sites.get(i).end() - sites.get(i).start() == vectors.get(i).width();
    }
    if (!alike) {
      throw new InputException(locations, "lists other loci than " + data + " holds");
    }
    return new CaseVectors(sites, vectors);
  }

  /** Replaces the case's earlier files, also those that have the other label. */
  public void write(Path folder, CaseName name, boolean labelledMsi, VectorFiles.Storage storage) {
    write(folder, name, labelledMsi, storage, 1);
  }

  /** The same on several threads. */
  public void write(
      Path folder, CaseName name, boolean labelledMsi, VectorFiles.Storage storage, int threads) {
    CaseFiles files = CaseFiles.in(folder, name, labelledMsi);
    VectorFiles.writeData(files.data(), vectors, storage, threads);
    VectorFiles.writeSites(files.locations(), sites);
    CaseFiles relabelled = CaseFiles.in(folder, name, !labelledMsi);
    try {
      Files.deleteIfExists(relabelled.data());
      Files.deleteIfExists(relabelled.locations());
    } catch (IOException problem) {
      throw PendingFile.cannotWrite(relabelled.data(), problem);
    }
  }
}
