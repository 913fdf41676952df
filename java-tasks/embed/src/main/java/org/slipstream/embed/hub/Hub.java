package org.slipstream.embed.hub;

import java.io.IOException;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.Folders;
import org.slipstream.core.io.InputFiles;

/** Gets files from the Hugging Face hub, through caches laid out as its own clients' are. */
public final class Hub {
  private static final int TRIES_WITHOUT_PROGRESS = 3;

  /** A process cannot wait for a file lock that one of its own threads holds. */
  private static final Object DOWNLOADING = new Object();

  private final HubSettings settings;
  private final Duration pause;

  /** Takes the environment, for HF_TOKEN, HF_HOME, HF_ENDPOINT, HF_HUB_OFFLINE and their kin. */
  public Hub(Map<String, String> environment) {
    this(environment, Duration.ofSeconds(1));
  }

  Hub(Map<String, String> environment, Duration pause) {
    this.settings = new HubSettings(environment);
    this.pause = pause;
  }

  /** The first of these files that a cache holds. */
  public Optional<Path> cached(Repository repository, List<String> files) {
    return settings.caches().stream()
        .flatMap(cache -> inAnyCase(folderOf(repository, cache)))
        .map(folder -> folder.resolve("snapshots").resolve(commitIn(folder, repository)))
        .flatMap(snapshot -> files.stream().map(snapshot::resolve))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** The first of these files that is cached or, failing that, on the hub. */
  public Optional<Path> fetch(Repository repository, List<String> files) {
    Optional<Path> found = cached(repository, files);
    if (found.isEmpty() && settings.offline()) {
      throw new InputException(
          files.get(0)
              + " of "
              + repository.name()
              + " is not in the cache, and HF_HUB_OFFLINE is set. "
              + offlineAdvice());
    }
    for (int i = 0; i < files.size() && found.isEmpty(); i++) {
      synchronized (DOWNLOADING) {
        found = download(repository, files.get(i));
      }
    }
    return found;
  }

  /** Gets a file from outside the hub, in the same resumable way. */
  void fetch(URI address, String sha256, Path target) {
    Http http = new Http(settings);
    persist(
        address.toString(),
        "",
        runner -> {
          long size = http.require("HEAD", address, 0).getContentLengthLong();
          if (size < 0) {
            throw new InputException(address + " does not state its size; get it with a browser");
          }
          runner.run(
              new Download(
                  (file, offset) -> http.require("GET", address, offset),
                  new RemoteFile(address, "", sha256, size),
                  target));
          return target;
        });
  }

  private Optional<Path> download(Repository repository, String file) {
    HubClient client = new HubClient(settings, repository);
    Path folder = folderOf(repository, settings.caches().get(0));
    return persist(
        file + " of " + repository.name() + " from " + settings.endpoint(),
        " " + offlineAdvice(),
        runner -> {
          RemoteFile remote = client.describe(file).orElse(null);
          if (remote == null) {
            return Optional.empty();
          }
          Path target = folder.resolve("snapshots").resolve(remote.commit()).resolve(file);
          runner.run(new Download(client::get, remote, target));
          if (!remote.commit().equals(repository.revision())) {
            AtomicFiles.writeText(reference(folder, repository), out -> out.write(remote.commit()));
          }
          return Optional.of(target);
        });
  }

  /** Tries again for as long as more bytes arrive, and a few times besides. */
  private <T> T persist(String what, String advice, Attempt<T> attempt) {
    Runner runner = new Runner();
    long mostBytes = 0;
    for (int failures = 1; ; failures++) {
      try {
        return attempt.make(runner);
      } catch (IOException problem) {
        if (runner.bytes > mostBytes) {
          mostBytes = runner.bytes;
          failures = 0;
        }
        if (failures == TRIES_WITHOUT_PROGRESS) {
          throw new InputException(
              "could not download "
                  + what
                  + ": "
                  + causeOf(problem)
                  + ". Run again to resume."
                  + advice);
        }
        LockSupport.parkNanos(pause.toNanos() * failures);
      }
    }
  }

  private interface Attempt<T> {
    T make(Runner runner) throws IOException;
  }

  /** Remembers how far the last download came. */
  private static final class Runner {
    private long bytes;

    void run(Download download) throws IOException {
      try {
        download.run();
      } finally {
        bytes = download.bytesSoFar();
      }
    }
  }

  /** Java's messages may quote a signed address. */
  private static String causeOf(IOException problem) {
    return problem instanceof UnknownHostException
        ? "the host was not found"
        : String.valueOf(problem.getMessage()).replaceAll("\\?\\S*", "");
  }

  private static String offlineAdvice() {
    return "Without a network, fill a folder elsewhere with 'slipstream download-model-weights"
        + " --outdir DIR' and give it as --weights.";
  }

  private static Path folderOf(Repository repository, Path cache) {
    return cache.resolve("models--" + repository.name().replace("/", "--"));
  }

  /** The hub ignores letter case, and each client's cache keeps the spelling that it was given. */
  private static Stream<Path> inAnyCase(Path folder) {
    Path cache = folder.resolveSibling("");
    List<Path> present =
        Files.isDirectory(cache) && Files.isReadable(cache) ? Folders.list(cache) : List.of();
    return Stream.concat(
        Stream.of(folder),
        present.stream()
            .filter(other -> Folders.nameOf(other).equalsIgnoreCase(Folders.nameOf(folder))));
  }

  private static Path reference(Path folder, Repository repository) {
    return folder.resolve("refs").resolve(repository.revision());
  }

  private static String commitIn(Path folder, Repository repository) {
    Path reference = reference(folder, repository);
    try {
      return Files.isReadable(reference)
          ? Files.readString(reference).strip()
          : repository.revision();
    } catch (IOException problem) {
      throw InputFiles.cannotRead(reference, problem);
    }
  }
}
