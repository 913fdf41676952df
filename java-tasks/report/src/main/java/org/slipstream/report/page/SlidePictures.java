package org.slipstream.report.page;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.slipstream.core.io.InputFiles;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.report.evidence.SlideEvidence;
import org.slipstream.report.run.Patient;
import org.slipstream.report.run.Run;
import org.slipstream.report.run.SlideResult;

/** Gives each slide picture the address under which the page loads it. */
final class SlidePictures {
  /** Encoded once for the page and once more for mail, this comes to about 25 MB. */
  static final long MOST_EMBEDDED_BYTES = 13_000_000;

  /** What a slide without evidence can show instead, best first. */
  private static final List<String> PREVIEWS = List.of("tiles.jpg", "mask.jpg", "thumbnail.jpg");

  private final ResultsFolder folder;
  private final boolean embedded;

  SlidePictures(Run run, PicturePlacement placement) {
    folder = run.folder();
    embedded =
        placement == PicturePlacement.EMBEDDED
            || (placement == PicturePlacement.AUTO && fitInMail(run.patients()));
  }

  boolean embedded() {
    return embedded;
  }

  /** The addresses of the slide's pictures, by their paths from its folder. */
  Map<String, String> addresses(SlideResult slide) {
    Map<String, String> addresses = new LinkedHashMap<>();
    for (String name : names(slide)) {
      Path file = file(slide, name);
      // Ids and picture names hold nothing that an address would have to escape.
      addresses.put(
          name, embedded ? dataAddress(file) : "slides/" + slide.file().id() + "/" + name);
    }
    return addresses;
  }

  private boolean fitInMail(List<Patient> patients) {
    long bytes = 0;
    for (Patient patient : patients) {
      for (SlideResult slide : patient.slides()) {
        for (String name : names(slide)) {
          bytes += file(slide, name).toFile().length();
        }
      }
      if (bytes > MOST_EMBEDDED_BYTES) {
        return false;
      }
    }
    return true;
  }

  private List<String> names(SlideResult slide) {
    SlideEvidence evidence = slide.evidence();
    if (evidence != null) {
      return present(slide, evidence.pictures()).toList();
    }
    return slide.segmented() ? present(slide, PREVIEWS).limit(1).toList() : List.of();
  }

  private Stream<String> present(SlideResult slide, List<String> names) {
    return names.stream().filter(name -> Files.isRegularFile(file(slide, name)));
  }

  private Path file(SlideResult slide, String name) {
    return folder.slide(slide.file().id()).resolve(name);
  }

  private static String dataAddress(Path picture) {
    String type = picture.toString().endsWith(".png") ? "png" : "jpeg";
    try {
      return "data:image/"
          + type
          + ";base64,"
          + Base64.getEncoder().encodeToString(Files.readAllBytes(picture));
    } catch (IOException problem) {
      throw InputFiles.cannotRead(picture, problem);
    }
  }
}
