/** Tables for people, spreadsheets, MultiQC and cBioPortal. */
@NullMarked
package org.slipstream.report.export;

import org.jspecify.annotations.NullMarked;
