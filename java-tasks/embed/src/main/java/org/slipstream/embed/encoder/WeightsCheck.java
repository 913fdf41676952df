package org.slipstream.embed.encoder;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.slipstream.core.features.PublishedModel;

/** A weight file's checksum, taken in the background and held against any that is known. */
final class WeightsCheck {
  private final CompletableFuture<Result> result;

  private record Result(String label, Optional<String> warning) {}

  WeightsCheck(EncoderDescription description, Path weights) {
    result =
        description.needsWeights()
            ? CompletableFuture.supplyAsync(() -> check(description, weights))
            : CompletableFuture.completedFuture(new Result("", Optional.empty()));
  }

  private static Result check(EncoderDescription description, Path weights) {
    String checksum = EncoderFiles.checksumOf(weights);
    return new Result(
        PublishedModel.weightsLabel(checksum) + "; ",
        description
            .published()
            .flatMap(file -> file.verify(weights, checksum))
            .filter(unused -> !EncoderFiles.wereExported(weights)));
  }

  /** How the recipe starts. */
  String label() {
    return await().label;
  }

  Optional<String> warning() {
    return await().warning;
  }

  private Result await() {
    try {
      return result.join();
    } catch (CompletionException failed) {
      throw failed.getCause() instanceof RuntimeException problem ? problem : failed;
    }
  }
}
