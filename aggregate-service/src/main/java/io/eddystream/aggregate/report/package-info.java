/**
 * The self-contained HTML report, which includes the dashboard's plotting code and its own data.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.aggregate.report;

import org.jspecify.annotations.NullMarked;
