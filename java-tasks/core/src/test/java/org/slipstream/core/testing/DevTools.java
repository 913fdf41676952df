package org.slipstream.core.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.slipstream.core.io.Json;

/** A new tab, driven one call at a time through Chromium's DevTools protocol. */
final class DevTools implements WebSocket.Listener {
  private final Queue<JsonNode> events = new ConcurrentLinkedQueue<>();
  private final StringBuilder partialMessage = new StringBuilder();
  private final Duration patience;
  private final WebSocket socket;
  private final String session;
  private volatile CompletableFuture<JsonNode> reply;
  private int calls;

  DevTools(URI browser, Duration patience) {
    this.patience = patience;
    socket =
        HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .build()
            .newWebSocketBuilder()
            .buildAsync(browser, this)
            .join();
    String target =
        call("Target.createTarget", Map.of("url", "about:blank")).path("targetId").asText();
    session =
        call("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
            .path("sessionId")
            .asText();
  }

  JsonNode call(String method, Map<String, Object> parameters) {
    ObjectNode message = Json.mapper().createObjectNode().put("id", ++calls).put("method", method);
    message.set("params", Json.mapper().valueToTree(parameters));
    if (session != null) {
      message.put("sessionId", session);
    }
    reply = new CompletableFuture<>();
    socket.sendText(message.toString(), true).join();
    JsonNode answer = reply.orTimeout(patience.toSeconds(), TimeUnit.SECONDS).join();
    assertThat(answer.has("error")).as("%s gives %s", method, answer).isFalse();
    return answer.path("result");
  }

  /** Lets the browser tidy its temporary files away. It does not reply. */
  void closeBrowser() {
    socket.sendText("{\"id\":0,\"method\":\"Browser.close\"}", true).join();
  }

  Queue<JsonNode> events() {
    return events;
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
    partialMessage.append(text);
    if (last) {
      receive(partialMessage.toString());
      partialMessage.setLength(0);
    }
    from.request(1);
    return null;
  }

  private void receive(String text) {
    try {
      JsonNode message = Json.mapper().readTree(text);
      if (message.has("id")) {
        reply.complete(message);
      } else {
        events.add(message);
      }
    } catch (JsonProcessingException problem) {
      throw new UncheckedIOException(problem);
    }
  }
}
