package io.eddystream.platform.files;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The checksum of input and output files. */
public final class Sha256 {
    private Sha256() {}

    public static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }
}
