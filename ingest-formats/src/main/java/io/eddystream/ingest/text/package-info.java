/** Tables in text: Campbell's TOA5, and delimited text of any make. */
@NullMarked
package io.eddystream.ingest.text;

import org.jspecify.annotations.NullMarked;
