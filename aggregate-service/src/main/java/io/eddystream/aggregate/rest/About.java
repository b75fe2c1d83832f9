package io.eddystream.aggregate.rest;

/** What OpenAPI says about the parameters and answers that several paths share. */
final class About {
    static final String SITE = "Ids of sites, with commas between them.";
    static final String INSTRUMENT = "Ids of instruments or levels, with commas between them.";
    static final String METHOD = "Names of methods, with commas between them.";
    static final String FROM = "The earliest start of a window: an ISO 8601 date or time, by default in UTC.";
    static final String TO = "Windows must start before this date or time.";
    static final String HEIGHT = "One height, in metres.";
    static final String MIN_HEIGHT = "The lowest height, in metres.";
    static final String MAX_HEIGHT = "The highest height, in metres.";
    static final String FORMAT = "json, the default, or csv.";
    static final String AVAILABILITY = "The least share of windows with a value; 0.15 by default.";
    static final String STEP = "A step of time, such as 30s, 30m, 6h or 1d.";
    static final String WIDTH = "The most steps of time that are wanted.";
    static final String REFERENCE = "A series at one height: site/instrument/method@height.";
    static final String SERIES = "site/instrument/method@height; for a network, 2 to 50 with commas.";

    static final String REFUSED = "An unknown parameter, an unreadable value, or a request past a limit.";
    static final String UNKNOWN = "No such site, instrument, method or series.";
    static final String UNAVAILABLE = "Some site is out of reach just now. Ask again later.";
    static final String ROWS = "A JSON array with an object for each row, or the same rows as CSV.";
    static final String OBJECT = "One JSON object, or rows as CSV.";

    private About() {}
}
