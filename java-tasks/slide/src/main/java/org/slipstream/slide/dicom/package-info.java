/** DICOM whole-slide images. */
@NullMarked
package org.slipstream.slide.dicom;

import org.jspecify.annotations.NullMarked;
