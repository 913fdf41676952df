package org.slipstream.embed.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.cli.Cli;
import org.slipstream.core.features.PublishedFile;
import org.slipstream.core.features.PublishedModel;
import org.slipstream.embed.hub.Hub;
import org.slipstream.embed.hub.Publisher;
import picocli.CommandLine.Model.CommandSpec;

/** Shows a published model's terms, fetches what its publishers offer, and checks every file. */
record PublishedDownload(PublishedModel model, boolean termsAccepted, CommandSpec spec) {
  void fill(@Nullable Path folder) {
    PrintWriter out = spec.commandLine().getOut();
    out.println(model.id() + ": " + model.citation() + ". Its files and their terms:");
    model
        .files()
        .forEach(
            file -> out.println("  " + file.name() + " (" + file.terms() + "): " + file.address()));
    out.flush();
    if (folder == null) {
      throw new InputException(
          model.id()
              + " is never fetched unasked ("
              + model.terms()
              + "). Fill a folder with 'slipstream download-model-weights --model "
              + model.id()
              + " --outdir DIR --accept-terms', and give it as --weights");
    }
    Problems problems = new Problems();
    model.files().forEach(file -> problems.check(() -> get(file, folder)));
    problems.throwIfAny();
    out.println(model.id() + ": " + folder);
  }

  private void get(PublishedFile file, Path folder) {
    if (termsAccepted && file.fetchable() && file.findIn(folder).isEmpty()) {
      Publisher.fetch(new Hub(System.getenv()), file, folder);
    }
    file.locate(folder, warning -> Cli.warn(spec, warning));
  }
}
