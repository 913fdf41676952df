package org.slipstream.embed.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.slipstream.core.InputException;

class DeviceQueueTest {
  private final Queue<String> loads = new ConcurrentLinkedQueue<>();
  private final Queue<String> done = new ConcurrentLinkedQueue<>();
  private final Set<String> occupied = ConcurrentHashMap.newKeySet();

  private DeviceQueue.Loader recording(IntConsumer work) {
    return (model, device) -> {
      assertThat(occupied.add(device)).as("one model at a time").isTrue();
      loads.add(model + "@" + device);
      return new DeviceQueue.Worker() {
        @Override
        public void process(int slide) {
          work.accept(slide);
          done.add(model + ":" + slide);
        }

        @Override
        public void close() {
          occupied.remove(device);
        }
      };
    };
  }

  @Test
  void aFreeDeviceTakesTheSlidesThatABusyOneCannot() {
    CompletableFuture<Void> lastSlideReached =
        new CompletableFuture<Void>().orTimeout(60, TimeUnit.SECONDS);
    DeviceQueue.run(
        List.of(List.of("a", "b")),
        5,
        recording(
            slide -> {
              if (slide == 0) {
                lastSlideReached.join();
              } else if (slide == 4) {
                lastSlideReached.complete(null);
              }
            }));
    assertThat(loads).containsExactlyInAnyOrder("0@a", "0@b");
    assertThat(done).hasSize(5).startsWith("0:1", "0:2", "0:3");
  }

  @Test
  void aFixedMapIsKeptAndEachModelLoadsOnce() {
    DeviceQueue.run(List.of(List.of("a"), List.of("b"), List.of("a")), 50, recording(slide -> {}));
    assertThat(loads).containsExactlyInAnyOrder("0@a", "1@b", "2@a");
    assertThat(done).hasSize(150).doesNotHaveDuplicates();
  }

  @Test
  void aFailureFreesEveryDevice() {
    IntConsumer failing =
        slide -> {
          throw new InputException("no memory");
        };
    assertThatThrownBy(() -> DeviceQueue.run(List.of(List.of("a", "b")), 9, recording(failing)))
        .hasMessage("no memory");
    assertThat(occupied).isEmpty();
  }
}
