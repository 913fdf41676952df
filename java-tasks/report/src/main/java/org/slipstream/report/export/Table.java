package org.slipstream.report.export;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cells under a header, named for a file or a sheet. The first column is the patient. */
record Table(String name, List<String> header, List<List<@Nullable Object>> rows) {}
