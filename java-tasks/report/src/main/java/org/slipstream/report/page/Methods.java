package org.slipstream.report.page;

import java.util.List;
import org.slipstream.report.calls.Findings;

/**
 * A methods section for a paper, describing only what this run did.
 *
 * @param references in the order in which the paragraphs cite them, counting from 1
 */
record Methods(List<String> paragraphs, List<String> references) {

  static Methods of(Findings findings) {
    return new MethodsWriter(findings.run()).write();
  }
}
