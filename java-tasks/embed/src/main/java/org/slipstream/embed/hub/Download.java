package org.slipstream.embed.hub;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.slipstream.core.InputException;
import org.slipstream.core.Progress;
import org.slipstream.core.io.Digests;
import org.slipstream.core.io.PendingFile;

/** One file's download. It resumes where any earlier one stopped, and appears only once checked. */
final class Download {
  private static final int MEGABYTE = 1_000_000;
  private static final int SHA256_DIGITS = 64;

  /** Asks for the bytes from an offset on. */
  interface Source {
    HttpURLConnection get(RemoteFile file, long offset) throws IOException;
  }

  private final Source client;
  private final RemoteFile remote;
  private final Path target;
  private final Path partial;

  Download(Source client, RemoteFile remote, Path target) {
    this.client = client;
    this.remote = remote;
    this.target = target;
    partial = target.resolveSibling("." + remote.checksum() + ".incomplete");
  }

  /** Throws an IOException if trying again may help. Other processes wait their turn. */
  void run() throws IOException {
    try (FileChannel lock = open(target.resolveSibling("." + remote.checksum() + ".lock"))) {
      lock.lock();
      if (Files.exists(target)) {
        return;
      }
      try (FileChannel out = open(partial)) {
        if (out.size() < remote.size()) {
          append(out);
        }
      }
      if (Files.size(partial) < remote.size()) {
        throw new IOException("the connection broke off");
      }
      if (!checksum().equals(remote.checksum())) {
        Files.delete(partial);
        throw new IOException("the checksum of what arrived was wrong");
      }
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  long bytesSoFar() {
    return partial.toFile().length();
  }

  private FileChannel open(Path file) {
    try {
      Files.createDirectories(file.resolveSibling(""));
      return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException problem) {
      throw new InputException(
          PendingFile.cannotWrite(target, problem).getMessage()
              + "; set HF_HOME to a folder for downloads",
          problem);
    }
  }

  private void append(FileChannel out) throws IOException {
    HttpURLConnection reply = client.get(remote, out.size());
    long done = reply.getResponseCode() == HttpURLConnection.HTTP_PARTIAL ? out.size() : 0;
    out.truncate(done).position(done);
    Progress progress =
        new Progress(
            "Downloading " + target.getFileName(), (remote.size() - done) / MEGABYTE, "MB");
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = reply.getInputStream()) {
      for (int read = in.read(buffer); read >= 0 && done < remote.size(); read = in.read(buffer)) {
        write(out, ByteBuffer.wrap(buffer, 0, read));
        progress.advance((done + read) / MEGABYTE - done / MEGABYTE);
        done += read;
      }
    }
  }

  /** A full disk is not worth another try. */
  private void write(FileChannel out, ByteBuffer bytes) {
    try {
      while (bytes.hasRemaining()) {
        out.write(bytes);
      }
    } catch (IOException problem) {
      throw PendingFile.cannotWrite(target, problem);
    }
  }

  private String checksum() throws IOException {
    if (remote.checksum().length() == SHA256_DIGITS) {
      return Digests.sha256(partial);
    }
    try {
      MessageDigest blob = MessageDigest.getInstance("SHA-1");
      blob.update(("blob " + remote.size() + "\0").getBytes(StandardCharsets.US_ASCII));
      Files.copy(partial, new DigestOutputStream(OutputStream.nullOutputStream(), blob));
      return HexFormat.of().formatHex(blob.digest());
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("every Java runtime has SHA-1", impossible);
    }
  }
}
