package org.slipstream.embed.hub;

/**
 * A model on the hub.
 *
 * @param name such as {@code facebook/dinov2-small}
 * @param revision a commit, branch or tag
 * @param gated whether its publisher is known to grant access person by person
 */
public record Repository(String name, String revision, boolean gated) {
  /** Where people read its terms and ask for access. */
  public String page() {
    return "https://huggingface.co/" + name;
  }
}
