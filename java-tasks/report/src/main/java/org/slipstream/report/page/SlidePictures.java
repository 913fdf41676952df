package org.slipstream.report.page;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.figure.Page;
import org.slipstream.core.io.Folders;
import org.slipstream.core.io.InputFiles;
import org.slipstream.report.evidence.SlideEvidence;
import org.slipstream.report.run.Run;
import org.slipstream.report.run.SlideResult;
import org.slipstream.slide.quality.SlideQuality;
import org.slipstream.slide.store.SlideRecord;

/** Gives each slide picture the address under which the page loads it. */
final class SlidePictures {
  /** Encoded once for the page and once more for mail, this comes to about 25 MB. */
  static final long MOST_EMBEDDED_BYTES = 13_000_000;

  /** What a slide without evidence can show instead, best first. */
  private static final List<String> PREVIEWS = List.of("tiles.jpg", "mask.jpg", "thumbnail.jpg");

  private static final double LEAST_MARKED_SHARE = 0.001;

  private final Run run;
  private final boolean embedded;
  private final Server server;

  /** A slide's size in level-0 pixels, and their size in µm. */
  record Extent(long width, long height, double mpp) {}

  /** Answers null where the page is a plain file. */
  interface Server {
    @Nullable Zoom zoom(SlideResult slide);
  }

  SlidePictures(Run run, PicturePlacement placement, Server server) {
    this.server = server;
    this.run = run;
    embedded =
        placement == PicturePlacement.EMBEDDED
            || (placement == PicturePlacement.AUTO && fitInMail());
  }

  boolean embedded() {
    return embedded;
  }

  /** The addresses of the slide's pictures, by their paths from its folder. */
  Map<String, String> addresses(SlideResult slide) {
    Map<String, String> addresses = new LinkedHashMap<>();
    for (String name : names(slide)) {
      Path file = file(slide, name);
      addresses.put(name, embedded ? dataAddress(file) : run.addressOf(file));
    }
    return addresses;
  }

  @Nullable Zoom zoom(SlideResult slide) {
    return server.zoom(slide);
  }

  /** Null for a slide that was not segmented, or whose record is lost. */
  @Nullable Extent extent(SlideResult slide) {
    SlideEvidence evidence = slide.evidence();
    if (evidence != null) {
      return new Extent(evidence.width(), evidence.height(), evidence.mpp());
    }
    try {
      SlideRecord record =
          slide.segmented() ? SlideRecord.read(run.folderOf(slide).record()) : null;
      return record == null ? null : new Extent(record.width(), record.height(), record.mpp());
    } catch (InputException lost) {
      return null;
    }
  }

  /** The address of the slide's folder. */
  String folderAddress(SlideResult slide) {
    return run.addressOf(run.folderOf(slide).folder());
  }

  private boolean fitInMail() {
    return run.slides().stream()
            .flatMap(slide -> names(slide).stream().map(name -> file(slide, name)))
            .mapToLong(file -> file.toFile().length())
            .sum()
        <= MOST_EMBEDDED_BYTES;
  }

  private List<String> names(SlideResult slide) {
    SlideEvidence evidence = slide.evidence();
    if (evidence == null && !slide.segmented()) {
      return List.of();
    }
    Stream<String> own =
        evidence == null ? present(slide, PREVIEWS).limit(1) : present(slide, evidence.pictures());
    return Stream.concat(own, present(slide, qualityPicture(slide))).toList();
  }

  /** A clean slide's would only repeat its mask, and double the page. */
  private List<String> qualityPicture(SlideResult slide) {
    SlideQuality quality = slide.quality();
    if (quality == null) {
      return List.of();
    }
    double marked =
        quality.inkShare()
            + quality.foldShare()
            + Objects.requireNonNullElse(quality.blurShare(), 0.0)
            + quality.shadowAreaMm2() / quality.tissueAreaMm2();
    return marked < LEAST_MARKED_SHARE && quality.usable()
        ? List.of()
        : List.of(Folders.nameOf(run.folderOf(slide).qualityPreview()));
  }

  private Stream<String> present(SlideResult slide, List<String> names) {
    return names.stream().filter(name -> Files.isRegularFile(file(slide, name)));
  }

  private Path file(SlideResult slide, String name) {
    return run.folderOf(slide).folder().resolve(name);
  }

  private static String dataAddress(Path picture) {
    String type = picture.toString().endsWith(".png") ? "png" : "jpeg";
    try {
      return Page.inline(type, Files.readAllBytes(picture));
    } catch (IOException problem) {
      throw InputFiles.cannotRead(picture, problem);
    }
  }
}
