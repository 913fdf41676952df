package org.slipstream.embed.tbccsi;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.Float4Vector;
import org.apache.arrow.vector.complex.FixedSizeListVector;
import org.apache.arrow.vector.types.pojo.Field;
import org.slipstream.core.InputException;
import org.slipstream.core.arrow.ArtifactWriter;
import org.slipstream.core.arrow.Columns;
import org.slipstream.core.io.StoredFormat;
import org.slipstream.core.numpy.NpyArray;
import org.slipstream.core.numpy.Npz;
import org.slipstream.embed.geometry.Points;
import org.slipstream.slide.Slide;
import org.slipstream.torch.weights.StoredTensor;

/** Writes the values of a model's inner layers for each tile. */
public final class Latents {
  /** The one latent that the published backbone gives without a trained head. */
  public static final String CLASS_TOKEN = "backbone_cls";

  private static final StoredFormat ARROW_FORMAT = new StoredFormat("tile-latents", 1);
  private static final int BATCH_ROWS = 256;

  /** The kinds of file that latents are written to. */
  public enum Format {
    /** A matrix per latent, and a table of the tiles beside it. */
    NPZ,
    /** A column per number. */
    CSV,
    /** Columns x and y, and a column of vectors per latent. */
    ARROW
  }

  private final TileClassifier model;
  private final Slide slide;
  private final TileTable table;
  private final TileClassifier.Pass pass;
  private final List<String> names;
  private final List<Layer> layers;

  /** Without names, these are all latents of the model's head. */
  public Latents(
      TileClassifier model,
      Slide slide,
      TileTable table,
      TileClassifier.Pass pass,
      List<String> names) {
    Map<String, Layer> chosen = model.latents(names);
    this.model = model;
    this.slide = slide;
    this.table = table;
    this.pass = pass;
    this.names = List.copyOf(chosen.keySet());
    this.layers = List.copyOf(chosen.values());
  }

  public List<String> names() {
    return names;
  }

  /** Writes into a sample's folder, and returns the file that holds the latents. */
  public Path write(SampleFiles sample, Format format) {
    Path file = sample.latents(format);
    switch (format) {
      case NPZ -> writeNpz(file, sample.latentTiles());
      case CSV -> writeCsv(file);
      case ARROW -> writeArrow(file);
    }
    return file;
  }

  private void run(TileClassifier.Sink sink) {
    model.run(slide, table.tiles(), pass, layers, sink);
  }

  private void writeNpz(Path file, Path tilesFile) {
    long widest = layers.stream().mapToLong(Layer::width).max().orElseThrow();
    if (widest * table.tiles().count() > StoredTensor.MOST_ELEMENTS) {
      throw new InputException(file, "would hold a matrix of over 2 GB; use --save-format arrow");
    }
    List<List<float[]>> tiles = new ArrayList<>();
    table.writeWith(
        tilesFile,
        List.of(),
        pass.augment(),
        out -> {
          run(
              (tile, values) -> {
                tiles.add(values);
                out.add(tile, List.of());
              });
          Map<String, NpyArray> arrays = new LinkedHashMap<>();
          for (String name : names) {
            Points matrix =
                Points.stack(tiles.stream().map(values -> values.get(arrays.size())).toList());
            arrays.put(
                name, NpyArray.ofFloats(matrix.values(), matrix.count(), matrix.dimension()));
          }
          Npz.write(file, arrays);
        });
  }

  private void writeCsv(Path file) {
    List<String> columns = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      for (int axis = 0; axis < layers.get(i).width(); axis++) {
        columns.add(names.get(i) + "_" + axis);
      }
    }
    table.writeWith(
        file,
        columns,
        pass.augment(),
        out -> run((tile, values) -> out.add(tile, flattened(values))));
  }

  private static List<Float> flattened(List<float[]> vectors) {
    return vectors.stream()
        .flatMap(vector -> IntStream.range(0, vector.length).mapToObj(i -> vector[i]))
        .toList();
  }

  private void writeArrow(Path file) {
    List<Field> fields = new ArrayList<>(List.of(Columns.int64("x"), Columns.int64("y")));
    for (int i = 0; i < names.size(); i++) {
      fields.add(Columns.vector(names.get(i), (int) layers.get(i).width()));
    }
    Map<String, String> provenance =
        Map.of(
            "model",
            model.name(),
            "augmented",
            Boolean.toString(pass.augment()),
            "tile_extent",
            Integer.toString(table.tiles().geometry().extent()));
    try (ArtifactWriter writer = new ArtifactWriter(file, ARROW_FORMAT, provenance, fields)) {
      AtomicInteger rows = new AtomicInteger();
      run(
          (tile, values) -> {
            if (rows.compareAndSet(BATCH_ROWS, 0)) {
              writer.writeBatch(BATCH_ROWS);
            }
            fillRow(writer, rows.getAndIncrement(), tile, values);
          });
      writer.writeBatch(rows.get());
      writer.commit();
    }
  }

  private void fillRow(ArtifactWriter writer, int row, int tile, List<float[]> values) {
    writer.column("x", BigIntVector.class).setSafe(row, table.tiles().x(tile));
    writer.column("y", BigIntVector.class).setSafe(row, table.tiles().y(tile));
    for (int i = 0; i < names.size(); i++) {
      FixedSizeListVector column = writer.column(names.get(i), FixedSizeListVector.class);
      int start = column.startNewValue(row);
      for (float value : values.get(i)) {
        ((Float4Vector) column.getDataVector()).setSafe(start++, value);
      }
    }
  }
}
