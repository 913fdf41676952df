package org.slipstream.learn.bags;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Function;
import org.slipstream.core.Internal;

/** A patient's tiles: those of all their slides, stacked. */
public record Bag(List<Slide> slides) implements Instances {
  public Bag(Slide slide) {
    this(List.of(slide));
  }

  @Override
  public int size() {
    int size = 0;
    for (Slide slide : slides) {
      size += slide.tiles();
    }
    return size;
  }

  @Override
  public void read(int[] numbers, ByteBuffer target) {
    int next = 0;
    int firstTile = 0;
    for (Slide slide : slides) {
      int start = next;
      while (next < numbers.length && numbers[next] < firstTile + slide.tiles()) {
        next++;
      }
      if (next > start) {
        int[] rows = new int[next - start];
        for (int i = 0; i < rows.length; i++) {
          rows[i] = numbers[start + i] - firstTile;
        }
        slide.rows().read(rows, target);
      }
      firstTile += slide.tiles();
    }
  }

  public Moments moments() {
    return Moments.pooled(slides, Slide::moments, Slide::tiles);
  }

  /** The same bag with an offset taken from the tiles of each slide. */
  @Internal
  public Bag less(Function<Slide, float[]> offset) {
    return new Bag(slides.stream().map(slide -> slide.less(offset.apply(slide))).toList());
  }

  /** One tile as an example of its own. */
  public Instances tile(int number) {
    return new Tile(this, number);
  }

  private record Tile(Bag bag, int number) implements Instances {
    @Override
    public int size() {
      return 1;
    }

    @Override
    public void read(int[] numbers, ByteBuffer target) {
      bag.read(new int[] {number}, target);
    }

    @Override
    public List<Slide> slides() {
      return List.of();
    }
  }
}
