package io.eddystream.schemas;

import java.util.Arrays;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;

/** The topics. Every key begins with the site, and all records of a site share a partition number. */
public enum Topic {
    RAW_SONIC("raw.sonic", Content.SAMPLES),
    RAW_LIDAR("raw.lidar", Content.SAMPLES),
    RAW_MET("raw.met", Content.SAMPLES),
    QC_SONIC("qc.sonic", Content.SAMPLES),
    QC_LIDAR("qc.lidar", Content.SAMPLES),
    EPSILON_SONIC("epsilon.sonic", Content.RESULTS),
    EPSILON_LIDAR("epsilon.lidar", Content.RESULTS),
    WIND("wind", Content.RESULTS),
    FLUX("flux", Content.RESULTS),
    MOMENTS("moments", Content.RESULTS),
    CLIMATOLOGY("climatology", Content.RESULTS),
    DEAD_LETTERS("dead-letters", Content.NOTICES),
    RECEIPTS("receipts", Content.NOTICES),
    /** Its name starts with {@code raw.}, so that the ACL which lets a site's ingest write blocks covers it. */
    RAW_FILES("raw.files", Content.RESULTS),
    SCREENING("screening", Content.RESULTS),
    /** Kept permanently, because a site can be offline for any time. */
    REQUESTS("requests", Content.RESULTS),
    CORRECTIONS("corrections", Content.RESULTS),
    MIXING_HEIGHT("mixing-height", Content.RESULTS),
    QUANTITY_CLIMATOLOGIES("quantity-climatologies", Content.RESULTS),
    EXPLAIN_QUESTIONS("explain.questions", Content.QUESTIONS),
    EXPLAIN_ANSWERS("explain.answers", Content.QUESTIONS);

    public static final String DEFAULT_PREFIX = "eddystream.";

    /** What a topic carries, which decides how long it is kept. */
    public enum Content {
        /** Blocks of samples, which expire. */
        SAMPLES,
        /** The latest value of each key, kept permanently (a compacted topic). */
        RESULTS,
        /** Messages about the pipeline, which expire. */
        NOTICES,
        /** Questions between services and their answers, which are of no use after a minute. */
        QUESTIONS
    }

    private final String label;
    private final Content content;

    Topic(String label, Content content) {
        this.label = label;
        this.content = content;
    }

    /** The name without its prefix, such as {@code epsilon.sonic}. */
    public String label() {
        return label;
    }

    public Content content() {
        return content;
    }

    /** The raw topic for a block of samples. */
    public static Topic rawOf(SpecificRecord block) {
        return block instanceof SonicBlock ? RAW_SONIC : block instanceof LidarBlock ? RAW_LIDAR : RAW_MET;
    }

    /** The topic with this name, given without its prefix. */
    public static Optional<Topic> labelled(String label) {
        return Arrays.stream(values()).filter(t -> t.label.equals(label)).findFirst();
    }
}
