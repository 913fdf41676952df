package org.slipstream.report.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import org.slipstream.core.testing.Browser;

/** The slide on the patient's page that a browser has open. */
public record SlideScreen(Browser browser) {

  public SlideScreen settle() {
    browser.waitFor(
        "document.querySelector('.slide-map')?.ariaBusy === 'false' && [...document.images].every(each => each.complete)");
    return this;
  }

  /** Presses the viewer's button that has this text. */
  public SlideScreen press(String text) {
    browser.click(".viewer button", browser.texts(".viewer button").indexOf(text));
    return settle();
  }

  public SlideScreen switchMask() {
    browser.click(".viewer input[type=checkbox]", 0);
    return settle();
  }

  public SlideScreen opacity(double opacity) {
    browser.evaluate(
        "(slider => (slider.value = %s, slider.dispatchEvent(new Event('input'))))(document.querySelector('[type=range]'))"
            .formatted(opacity));
    return settle();
  }

  /** What the screen shows there, without the controls. */
  public BufferedImage picture() throws IOException {
    JsonNode box = browser.box(".slide-canvas", 0);
    showControls(false);
    BufferedImage screen = browser.screenshot();
    showControls(true);
    return screen.getSubimage(
        (int) Math.round(box.path("x").asDouble()),
        (int) Math.round(box.path("y").asDouble()),
        box.path("width").asInt(),
        box.path("height").asInt());
  }

  private void showControls(boolean shown) {
    browser.evaluate(
        "document.querySelectorAll('.slide-canvas ~ *').forEach(each => each.style.opacity = %d)"
            .formatted(shown ? 1 : 0));
  }
}
