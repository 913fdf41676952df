package org.slipstream.slide.segment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.io.Folders;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.core.work.Workers;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.block.Once;
import org.slipstream.slide.image.Pictures;
import org.slipstream.slide.image.PlainImages;
import org.slipstream.slide.image.Reduction;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.Outline;
import org.slipstream.slide.mask.OutlineWriter;
import org.slipstream.slide.mask.Sketch;
import org.slipstream.slide.mask.TissueMask;
import org.slipstream.slide.quality.SlideQuality;
import org.slipstream.slide.store.SlideRecord;
import org.slipstream.slide.store.SlideStore;

/** A slide's tissue mask, with what is needed to describe and draw it. */
public final class Segmentation {
  private final Slide slide;
  private final SlideRecord record;
  private final TissueMask mask;
  private final TissueMask ink;
  private final RgbImage thumbnail;
  private final Once<Optional<Assessment>> assessment;
  private final Once<List<Outline>> outlines;

  private Segmentation(
      Slide slide,
      SlideRecord record,
      BitMask tissue,
      BitMask ink,
      RgbImage thumbnail,
      Supplier<Optional<Assessment>> assessment) {
    this.slide = slide;
    this.record = record;
    this.mask = new TissueMask(tissue, slide.width(), slide.height());
    this.ink = new TissueMask(ink, slide.width(), slide.height());
    this.thumbnail = thumbnail;
    this.assessment = new Once<>(assessment);
    outlines =
        new Once<>(
            () ->
                Outline.trace(tissue, Outline.Course.EDGES).stream()
                    .map(outline -> outline.scaled(mask.scaleX(), mask.scaleY()))
                    .toList());
  }

  /**
   * Finds the tissue. A blank slide is refused.
   *
   * @param mpp the user's µm per level-0 pixel, or null for the file's
   */
  public static Segmentation find(
      Slide slide, @Nullable Double mpp, SegmentationOptions options, int threads) {
    return evenIfBlank(slide, mpp, null, true, options, threads).unlessBlank();
  }

  /**
   * Takes the user's regions, less unscanned space and the ink and blur that the options exclude.
   *
   * @param withinTissue whether to keep only the part in which the segmenter finds tissue
   */
  public static Segmentation given(
      Slide slide,
      @Nullable Double mpp,
      BitMask regions,
      boolean withinTissue,
      SegmentationOptions options,
      int threads) {
    return evenIfBlank(slide, mpp, regions, withinTissue, options, threads).unlessBlank();
  }

  /** As {@link #given} or, without regions, {@link #find}; an empty mask is a result too. */
  @Internal
  public static Segmentation evenIfBlank(
      Slide slide,
      @Nullable Double mpp,
      @Nullable BitMask regions,
      boolean withinTissue,
      SegmentationOptions options,
      int threads) {
    Look look = Look.at(slide, mpp, options, threads);
    String name = options.segmenter().name();
    boolean segments = regions == null || withinTissue;
    BitMask found =
        regions == null
            ? look.tissue(options)
            : withinTissue
                ? regions.and(look.tissue(options).resized(regions.width(), regions.height()))
                : regions;
    boolean inkExcluded =
        options.excludePen() || segments && options.segmenter() instanceof DensitySegmenter;
    BitMask ink = inkExcluded ? look.survey().keptFromTiles() : new BitMask(1, 1);
    BitMask clean =
        look.scannedPart(
            inkExcluded
                ? found.minus(look.survey().marks().resized(found.width(), found.height()))
                : found);
    Blur blur =
        options.minSharpness() > 0
            ? Blur.everywhere(clean, look.input(), options.minSharpness())
            : null;
    BitMask tissue = blur == null ? clean : clean.minus(blur.squares());
    String blank =
        tissue.count() > 0
            ? ""
            : regions == null && found.count() == 0
                ? "is blank: the "
                    + name
                    + " segmenter found no tissue"
                    + (inkExcluded && look.survey().ink().count() > 0 ? ", only ink" : "")
                    + "; if there is some, try another --segmenter or give a mask"
                : "has no tissue left once pen marks, blur, unscanned space or what lies outside the mask are excluded";
    SlideRecord record =
        new SlideRecord(
            slide.path().getFileName().toString(),
            Folders.real(slide.path()).toString(),
            slide.format(),
            slide.width(),
            slide.height(),
            slide.levels().size(),
            look.input().mpp(),
            look.mppGiven(),
            look.area(tissue),
            regions == null ? name : withinTissue ? "user mask and " + name : "user mask",
            look.unreadableShare(),
            options.recipe().settings());
    return new Segmentation(
        slide,
        record,
        tissue,
        ink,
        look.thumbnail(),
        () ->
            Optional.of(
                Assessment.of(
                    look,
                    tissue,
                    inkExcluded,
                    blur,
                    blank.isEmpty() ? "" : "it " + blank,
                    options)));
  }

  /** What {@link #write} left in a folder, with its recipe. */
  public static Segmentation stored(Slide slide, SlideFolder folder, int threads) {
    return new Segmentation(
        slide,
        SlideRecord.read(folder.record()),
        TissueMask.read(folder.mask(), slide.width(), slide.height()).bits(),
        Files.exists(folder.ink())
            ? TissueMask.read(folder.ink(), slide.width(), slide.height()).bits()
            : new BitMask(1, 1),
        Files.exists(folder.thumbnail())
            ? RgbImage.of(PlainImages.read(folder.thumbnail()))
            : Reduction.thumbnail(slide, Look.THUMBNAIL_SIDE, threads),
        () ->
            Optional.of(folder.quality())
                .filter(Files::exists)
                .map(file -> new Assessment(SlideQuality.read(file), Map.of())));
  }

  /** Refuses a slide whose mask is empty. */
  @Internal
  public Segmentation unlessBlank() {
    if (mask.bits().count() == 0) {
      throw new InputException(
          slide.path(),
          quality().map(SlideQuality::cause).orElse("is blank").replaceFirst("^it ", ""));
    }
    return this;
  }

  public Slide slide() {
    return slide;
  }

  public SlideRecord record() {
    return record;
  }

  public TissueMask mask() {
    return mask;
  }

  /**
   * The ink and dark shadows that were left out of the mask, with their rims: no tile shows them.
   */
  @Internal
  public TissueMask ink() {
    return ink;
  }

  /** Empty for a folder of 0.1.0. */
  @Internal
  public Optional<SlideQuality> quality() {
    return assessment.get().map(Assessment::quality);
  }

  /** Why the slide cannot bear a call, if it cannot. */
  public Optional<String> unusable() {
    return quality()
        .filter(found -> !found.usable())
        .map(found -> slide.path() + ": is not usable: " + found.cause());
  }

  /** What to tell the user if part of the slide could not be looked at. */
  public Optional<String> warning() {
    return Reduction.unreadableWarning(slide, record.unreadableShare());
  }

  /** All that the user should be told. */
  public List<String> warnings() {
    return Stream.concat(
            Stream.of(slide.warning(), warning(), unusable()).flatMap(Optional::stream),
            quality().stream()
                .flatMap(found -> found.warnings().stream())
                .map(text -> slide.path() + ": " + text))
        .toList();
  }

  /** The thumbnail with the mask's outlines, to draw more on. */
  public Sketch sketch() {
    return new Sketch(thumbnail, slide.width(), slide.height()).outlines(outlines.get());
  }

  /**
   * Writes to a store.
   *
   * @deprecated use {@link #write(SlideFolder, int)}
   */
  @Deprecated
  public void write(SlideStore store, int threads) {
    write(new SlideFolder(store.folder()), threads);
  }

  /** Writes the mask, outlines, quality and pictures, and last {@code slide.json}. */
  public void write(SlideFolder folder, int threads) {
    List<Runnable> jobs =
        List.of(
            () -> assessment.get().ifPresent(found -> write(found, folder)),
            () -> sketch().write(folder.maskPreview()),
            () -> mask.write(folder.mask(), record.mpp(), 1),
            () -> writeInk(folder.ink()),
            () -> Pictures.write(folder.thumbnail(), thumbnail),
            () -> OutlineWriter.write(folder.outlines(), outlines.get(), slide.origin()));
    Workers.run(jobs.size(), threads, job -> jobs.get(job).run());
    record.write(folder.record());
  }

  private void write(Assessment found, SlideFolder folder) {
    Sketch sketch = new Sketch(thumbnail, slide.width(), slide.height());
    found.tints().forEach((colour, part) -> sketch.tint(part, colour));
    sketch.outlines(outlines.get()).write(folder.qualityPreview());
    found.quality().write(folder.quality());
  }

  private void writeInk(Path file) {
    if (ink.bits().count() > 0) {
      ink.write(file, record.mpp(), 1);
    } else {
      Folders.delete(file);
    }
  }
}
