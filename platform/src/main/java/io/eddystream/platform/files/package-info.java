/**
 * Files that are written whole or not at all, and their checksums.
 *
 * <p>Internal: public only for other packages of eddystream.
 */
@NullMarked
package io.eddystream.platform.files;

import org.jspecify.annotations.NullMarked;
