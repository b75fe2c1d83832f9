/** The self-contained report, which carries the dashboard's plotting code and its own data. */
@NullMarked
package io.eddystream.aggregate.report;

import org.jspecify.annotations.NullMarked;
