package io.eddystream.aggregate.report;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.platform.files.DraftFile;
import io.eddystream.platform.files.Sha256;
import io.eddystream.schemas.Version;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/**
 * Writes one HTML page with the main plots, which opens from a disk or an e-mail and fetches nothing. Its data are
 * gzipped JSON in base64, so the browser cannot interpret a user's text as markup.
 */
public final class Report {
    private static final String ENTRY = "js/report.js";
    private static final String START = "import \"" + ENTRY + "\";";

    private Report() {}

    public static void write(Archive archive, Path file) throws IOException {
        try {
            DraftFile.replace(file, out -> writeTo(archive, out));
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Leaves the stream open. */
    public static void writeTo(Archive archive, OutputStream out) throws IOException {
        String style = DashboardFiles.read("style.css");
        String modules = DashboardFiles.importMap(ENTRY);
        String policy = "default-src 'none'; script-src data: " + hash(modules) + " " + hash(START) + "; style-src "
                + hash(style) + "; base-uri 'none'; form-action 'none'";
        String page = """
                <!doctype html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="%s">
                <meta name="generator" content="eddystream %s">
                <title>eddystream report</title>
                <style>%s</style>
                <script type="importmap">%s</script>
                <script type="module">%s</script>
                </head>
                <body>
                <header><div id="masthead" class="masthead"><h1>eddystream</h1></div></header>
                <main><div id="results" class="results">
                <p>This report draws its plots with JavaScript, in a browser from 2023 or later.</p>
                </div></main>
                <script id="data" type="text/plain">%s</script>
                </body>
                </html>
                """.formatted(policy, Version.current(), style, modules, START, data(archive));
        out.write(page.getBytes(StandardCharsets.UTF_8));
    }

    private static String data(Archive archive) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new BufferedOutputStream(new QuickGzip(packed), 1 << 16)) {
            ReportData.write(archive, out);
        }
        return Base64.getEncoder().encodeToString(packed.toByteArray());
    }

    private static String hash(String text) {
        byte[] digest = Sha256.digest().digest(text.getBytes(StandardCharsets.UTF_8));
        return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    }

    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, 1 << 16);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
