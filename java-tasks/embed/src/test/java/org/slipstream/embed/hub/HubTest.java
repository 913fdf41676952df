package org.slipstream.embed.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.features.PublishedFile;
import org.slipstream.core.io.Digests;

@Timeout(120)
class HubTest {
  private static final Repository MODEL = new Repository("lab/model", "main", false);
  private static final List<String> FILES = List.of("model.safetensors", "pytorch_model.bin");

  @TempDir Path home;
  private final byte[] content = new byte[100_000];
  private final Map<String, String> environment = new HashMap<>();
  private MockHub mock;

  @BeforeEach
  void start() throws IOException {
    new Random(1).nextBytes(content);
    mock = new MockHub();
    mock.files.put("pytorch_model.bin", content);
    environment.putAll(Map.of("HF_ENDPOINT", mock.endpoint(), "HOME", home.toString()));
  }

  @AfterEach
  void stop() {
    mock.close();
  }

  private Hub hub() {
    return new Hub(environment, Duration.ZERO);
  }

  private Path fetch() {
    return hub().fetch(MODEL, FILES).orElseThrow();
  }

  @Test
  void downloadsTheFirstFileThatExistsOnce() {
    mock.outagesLeft = 2;
    assertThat(fetch()).hasBinaryContent(content).startsWith(home.resolve(".cache/slipstream"));
    environment.put("HF_HUB_OFFLINE", "1");
    assertThat(fetch()).hasBinaryContent(content);
    assertThat(mock.storageRequests).hasSize(1);
  }

  @Test
  void sharesHuggingFacesCache() {
    environment.put("HF_HOME", home.resolve(".cache/huggingface").toString());
    Path folder = home.resolve(".cache/huggingface/hub/models--lab--model");
    assertThat(fetch())
        .isEqualTo(folder.resolve("snapshots/" + MockHub.COMMIT + "/pytorch_model.bin"));
    assertThat(folder.resolve("refs/main")).hasContent(MockHub.COMMIT);
    environment.remove("HF_HOME");
    assertThat(hub().cached(MODEL, FILES)).isPresent();
  }

  @Test
  void resumesWhereTheConnectionBroke() {
    mock.mostBytesPerReply = 40_000;
    assertThat(fetch()).hasBinaryContent(content);
    assertThat(mock.storageRequests)
        .containsExactly("null null", "bytes=40000- null", "bytes=80000- null");
  }

  @Test
  void aLaterRunResumesToo() {
    mock.mostBytesPerReply = 40_000;
    mock.ignoresRanges = true;
    assertThatThrownBy(this::fetch).hasMessageContaining("Run again to resume");
    assertThat(hub().cached(MODEL, FILES)).isEmpty();
    mock.mostBytesPerReply = Integer.MAX_VALUE;
    mock.ignoresRanges = false;
    mock.storageRequests.clear();
    assertThat(fetch()).hasBinaryContent(content);
    assertThat(mock.storageRequests).containsExactly("bytes=40000- null");
  }

  @Test
  void keepsNothingWithAWrongChecksum() {
    mock.claimedChecksums.put("pytorch_model.bin", "0".repeat(64));
    assertThatThrownBy(this::fetch).hasMessageContaining("checksum");
    assertThat(hub().cached(MODEL, FILES)).isEmpty();
    mock.claimedChecksums.put("pytorch_model.bin", "../../elsewhere");
    assertThatThrownBy(this::fetch).hasMessageContaining("gave no checksum");
  }

  @Test
  void checksSmallFilesByTheirGitChecksum() {
    mock.files.put("pytorch_model.bin", "hello\n".getBytes());
    mock.claimedChecksums.put("pytorch_model.bin", "ce013625030ba8dba906f756967f9e9ca394464a");
    assertThat(fetch()).hasContent("hello");
  }

  @Test
  void aGatedModelSaysWhereToAskAndNeverShowsTheToken() {
    mock.requiredToken = "hf_right";
    assertThatThrownBy(this::fetch)
        .hasMessageContainingAll("gated", "https://huggingface.co/lab/model", "HF_TOKEN");
    for (String token : List.of("hf_wrong", "hf_wrong\nline")) {
      environment.put("HF_TOKEN", token);
      assertThatThrownBy(this::fetch)
          .hasMessageContaining("token")
          .hasMessageNotContaining("hf_wrong")
          .hasNoCause();
    }
  }

  @Test
  void aSavedTokenGoesToTheHubAlone() throws IOException {
    mock.requiredToken = "hf_right";
    environment.put("HF_HOME", home.toString());
    Files.writeString(home.resolve("token"), "hf_right\n");
    assertThat(fetch()).hasBinaryContent(content);
    assertThat(mock.storageRequests).containsExactly("null null");
  }

  @Test
  void offlineAsksNothing() {
    environment.put("HF_HUB_OFFLINE", "true");
    assertThatThrownBy(this::fetch).hasMessageContainingAll("HF_HUB_OFFLINE", "--weights");
    assertThat(mock.outagesLeft).isZero();
  }

  @Test
  void followsProxyVariables() {
    HubSettings settings =
        new HubSettings(
            Map.of("HTTPS_PROXY", "http://127.0.0.1:3128", "no_proxy", "a, .lab.example"));
    assertThat(settings.proxyFor(URI.create("https://hub.example/x")).orElseThrow().toString())
        .contains("127.0.0.1:3128");
    assertThat(settings.proxyFor(URI.create("https://hub.lab.example/x"))).isEmpty();
  }

  @Test
  void takesNoSizeFromARedirectsBody() {
    mock.redirectsWithinHub = true;
    assertThat(hub().fetch(MODEL, List.of("pytorch_model.bin")).orElseThrow())
        .hasBinaryContent(content);
  }

  @Test
  void findsWhatWasCachedInAnotherLetterCase() {
    Path file = fetch();
    assertThat(hub().cached(new Repository("Lab/MODEL", "main", false), FILES)).contains(file);
  }

  @Test
  void aPublishersFileResumesIsCheckedAndNeverSeesTheToken() {
    environment.put("HF_TOKEN", "hf_right");
    mock.mostBytesPerReply = 60_000;
    String checksum = HexFormat.of().formatHex(Digests.newSha256().digest(content));
    String address = mock.storageAddress("pytorch_model.bin");
    Publisher.fetch(
        hub(), new PublishedFile("a.pth", List.of(), checksum, address, true, ""), home);
    assertThat(home.resolve("a.pth")).hasBinaryContent(content);
    assertThat(mock.storageRequests)
        .contains("bytes=60000- null")
        .allMatch(line -> line.endsWith(" null"));

    PublishedFile other = new PublishedFile("b.pth", List.of(), "0".repeat(64), address, true, "");
    assertThatThrownBy(() -> Publisher.fetch(hub(), other, home)).hasMessageContaining("checksum");
    assertThat(home.resolve("b.pth")).doesNotExist();
  }

  @Test
  void aPublishersFileOnTheHubComesFromTheChosenEndpoint() {
    String address = MODEL.page() + "/resolve/main/pytorch_model.bin";
    Publisher.fetch(hub(), new PublishedFile("a.pth", List.of(), null, address, true, ""), home);
    assertThat(home.resolve("a.pth")).hasBinaryContent(content);
  }
}
