package org.slipstream.slide.segment;

import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.io.Folders;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.core.work.Workers;
import org.slipstream.slide.Level;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.block.Once;
import org.slipstream.slide.image.Pictures;
import org.slipstream.slide.image.PlainImages;
import org.slipstream.slide.image.Reduction;
import org.slipstream.slide.image.Resizer;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.Outline;
import org.slipstream.slide.mask.OutlineWriter;
import org.slipstream.slide.mask.Sketch;
import org.slipstream.slide.mask.TissueMask;
import org.slipstream.slide.store.SlideRecord;
import org.slipstream.slide.store.SlideStore;

/** A slide's tissue mask, with what is needed to describe and draw it. */
public final class Segmentation {
  private static final int THUMBNAIL_SIDE = 2048;
  private static final int SMALLEST_THUMBNAIL = 512;
  private static final long MOST_OVERVIEW_PIXELS = 32_000_000;
  private static final double FINEST_DEFAULT_SPACING = 2;
  private static final double COARSEST_DEFAULT_SPACING = 8;
  private static final int PIXELS_ALONG_SMALL_IMAGES = 1024;

  private final Slide slide;
  private final SlideRecord record;
  private final TissueMask mask;
  private final RgbImage thumbnail;
  private final Once<List<Outline>> outlines;

  private Segmentation(Slide slide, SlideRecord record, TissueMask mask, RgbImage thumbnail) {
    this.slide = slide;
    this.record = record;
    this.mask = mask;
    this.thumbnail = thumbnail;
    outlines =
        new Once<>(
            () ->
                Outline.trace(mask.bits(), Outline.Course.EDGES).stream()
                    .map(outline -> outline.scaled(mask.scaleX(), mask.scaleY()))
                    .toList());
  }

  private static Segmentation of(
      Look look, BitMask bits, String method, SegmentationOptions options) {
    Slide slide = look.input.slide();
    TissueMask mask = new TissueMask(bits, slide.width(), slide.height());
    double mpp = look.input.mpp();
    SlideRecord record =
        new SlideRecord(
            slide.path().getFileName().toString(),
            Folders.real(slide.path()).toString(),
            slide.format(),
            slide.width(),
            slide.height(),
            slide.levels().size(),
            mpp,
            look.mppGiven,
            mask.squareMillimetres(mpp),
            method,
            look.unreadableShare,
            options.recipe().settings());
    return new Segmentation(slide, record, mask, look.thumbnail);
  }

  /** What {@link #write} left in a folder, with its recipe. */
  public static Segmentation stored(Slide slide, SlideFolder folder, int threads) {
    return new Segmentation(
        slide,
        SlideRecord.read(folder.record()),
        TissueMask.read(folder.mask(), slide.width(), slide.height()),
        Files.exists(folder.thumbnail())
            ? RgbImage.of(PlainImages.read(folder.thumbnail()))
            : Reduction.thumbnail(slide, THUMBNAIL_SIDE, threads));
  }

  /**
   * Finds the tissue. A blank slide is refused.
   *
   * @param mpp the user's µm per level-0 pixel, or null for the file's
   */
  public static Segmentation find(
      Slide slide, @Nullable Double mpp, SegmentationOptions options, int threads) {
    Look look = Look.at(slide, mpp, options, threads);
    return of(
        look,
        withoutArtefacts(tissue(look.input, options), look.input, options),
        options.segmenter().name(),
        options);
  }

  /**
   * Takes the user's regions, less the pen marks and blur that the options exclude.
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
    Look look = Look.at(slide, mpp, options, threads);
    BitMask bits =
        withinTissue
            ? regions.and(tissue(look.input, options).resized(regions.width(), regions.height()))
            : regions;
    return of(
        look,
        withoutArtefacts(bits, look.input, options),
        withinTissue ? "user mask and " + options.segmenter().name() : "user mask",
        options);
  }

  private static BitMask tissue(Segmenter.Input input, SegmentationOptions options) {
    Slide slide = input.slide();
    BitMask raw = options.segmenter().segment(input);
    if (!Level.haveSameShape(slide.width(), slide.height(), raw.width(), raw.height())) {
      throw new InputException(
          "the segmenter "
              + options.segmenter().name()
              + " gave a mask that does not have the slide's shape");
    }
    BitMask clean = options.cleanup().apply(raw, input.mpp() * slide.width() / raw.width());
    if (clean.count() == 0) {
      throw new InputException(
          slide.path(),
          "is blank: the "
              + options.segmenter().name()
              + " segmenter found no tissue; if there is some, try another --segmenter or give a mask");
    }
    return clean;
  }

  private static BitMask withoutArtefacts(
      BitMask tissue, Segmenter.Input input, SegmentationOptions options) {
    BitMask kept =
        options.excludePen()
            ? tissue.minus(Artefacts.penMarks(input).resized(tissue.width(), tissue.height()))
            : tissue;
    if (options.minSharpness() > 0) {
      kept = Artefacts.withoutBlur(kept, input, options.minSharpness());
    }
    if (kept.count() == 0) {
      throw new InputException(
          input.slide().path(),
          "has no tissue left once pen marks, blur or what lies outside the mask are excluded");
    }
    return kept;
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

  /** What to tell the user if part of the slide could not be looked at. */
  public Optional<String> warning() {
    return Reduction.unreadableWarning(slide, record.unreadableShare());
  }

  /** All that the user should be told. */
  public List<String> warnings() {
    return Stream.concat(slide.warning().stream(), warning().stream()).toList();
  }

  /** The thumbnail with the mask's outlines, to draw more on. */
  public Sketch sketch() {
    return new Sketch(thumbnail, slide.width(), slide.height()).outlines(outlines.get());
  }

  /** Forwards to {@link #write(SlideFolder, int)}. */
  public void write(SlideStore store, int threads) {
    write(new SlideFolder(store.folder()), threads);
  }

  /** Writes the mask, outlines and pictures, and last {@code slide.json}. */
  public void write(SlideFolder store, int threads) {
    List<Runnable> jobs =
        List.of(
            () -> sketch().write(store.maskPreview()),
            () -> mask.write(store.mask(), record.mpp(), 1),
            () -> Pictures.write(store.thumbnail(), thumbnail),
            () -> OutlineWriter.write(store.outlines(), outlines.get(), slide.origin()));
    Workers.run(jobs.size(), threads, job -> jobs.get(job).run());
    record.write(store.record());
  }

  /** One reading of the whole slide at low resolution. */
  private record Look(
      Segmenter.Input input, RgbImage thumbnail, boolean mppGiven, double unreadableShare) {
    static Look at(
        Slide slide, @Nullable Double givenMpp, SegmentationOptions options, int threads) {
      double mpp = slide.mpp(givenMpp);
      double fitting = mpp * Math.max(slide.width(), slide.height()) / PIXELS_ALONG_SMALL_IMAGES;
      double spacing =
          Objects.requireNonNullElse(
              options.spacing(),
              Math.max(FINEST_DEFAULT_SPACING, Math.min(COARSEST_DEFAULT_SPACING, fitting)));
      Reduction.Overview overview =
          Reduction.of(slide, spacing / mpp).limitedTo(MOST_OVERVIEW_PIXELS).overview(threads);
      RgbImage image = overview.image();
      RgbImage thumbnail =
          Math.max(image.width(), image.height()) < SMALLEST_THUMBNAIL
              ? Reduction.thumbnail(slide, 2 * SMALLEST_THUMBNAIL, threads)
              : Resizer.fit(image, THUMBNAIL_SIDE);
      Artefacts.refuseDarkField(slide.path(), thumbnail);
      return new Look(
          new Segmenter.Input(slide, mpp, image, threads),
          thumbnail,
          givenMpp != null,
          overview.unreadableShare());
    }
  }
}
