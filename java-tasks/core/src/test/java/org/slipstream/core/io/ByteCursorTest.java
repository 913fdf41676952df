package org.slipstream.core.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ByteCursorTest {
  @Test
  void readsAcrossTheEndOfAMappedWindow(@TempDir Path folder) throws IOException {
    Path sparse = folder.resolve("sparse");
    long offset = Integer.MAX_VALUE - 3L;
    try (FileChannel out =
        FileChannel.open(
            sparse,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.WRITE,
            StandardOpenOption.SPARSE)) {
      out.write(ByteBuffer.wrap(new byte[] {7}), 0);
      out.write(ByteBuffer.wrap(new byte[] {1, 2, 3, 4, 5, 6, 7, 8}), offset);
    }
    try (ByteCursor in = ByteCursor.open(sparse)) {
      ByteBuffer first = in.slice(1);
      assertThat(in.seek(offset).int64()).isEqualTo(0x0807060504030201L);
      assertThat(first.get()).isEqualTo((byte) 7);
      assertThatThrownBy(in::unsignedByte).hasMessageContaining("cut short");
      assertThatThrownBy(() -> in.seek(0).slice(offset + 8)).hasMessageContaining("over 2 GB");
    }
  }
}
