package org.slipstream.msi.mimsi;

import java.nio.file.Path;
import org.slipstream.core.mimsi.CaseName;

/** A tumour's reads and its normal's. */
public record ReadsCase(CaseName name, Path tumor, Path normal, boolean labelledMsi) {}
