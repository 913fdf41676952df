package org.slipstream.embed.store;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.slipstream.core.work.Workers;

/**
 * Shares out each model's slides among the devices that it may use. A device finishes with one
 * model before it takes the next, so it loads each once at most and holds one at a time.
 */
final class DeviceQueue {
  /** A model that is loaded on a device. */
  interface Worker extends AutoCloseable {
    void process(int slide);

    @Override
    void close();
  }

  /** Loads a model on a device. */
  interface Loader {
    Worker load(int model, String device);
  }

  private final List<List<String>> devicesByModel;
  private final int slides;
  private final Loader loader;
  private final List<AtomicInteger> nextSlideByModel;
  private volatile boolean failed;

  private DeviceQueue(List<List<String>> devicesByModel, int slides, Loader loader) {
    this.devicesByModel = devicesByModel;
    this.slides = slides;
    this.loader = loader;
    nextSlideByModel = Stream.generate(AtomicInteger::new).limit(devicesByModel.size()).toList();
  }

  /** Returns when all is done. What a worker throws stops the other devices too. */
  static void run(List<List<String>> devicesByModel, int slides, Loader loader) {
    DeviceQueue queue = new DeviceQueue(devicesByModel, slides, loader);
    List<String> devices = devicesByModel.stream().flatMap(List::stream).distinct().toList();
    Workers.run(devices.size(), devices.size(), index -> queue.serve(devices.get(index)));
  }

  private void serve(String device) {
    try {
      for (int model = 0; model < devicesByModel.size(); model++) {
        if (devicesByModel.get(model).contains(device)) {
          serve(device, model);
        }
      }
    } catch (RuntimeException | Error problem) {
      failed = true;
      throw problem;
    }
  }

  private void serve(String device, int model) {
    int slide = take(model);
    if (slide < slides) {
      try (Worker worker = loader.load(model, device)) {
        for (; slide < slides; slide = take(model)) {
          worker.process(slide);
        }
      }
    }
  }

  private int take(int model) {
    return failed ? slides : nextSlideByModel.get(model).getAndIncrement();
  }
}
