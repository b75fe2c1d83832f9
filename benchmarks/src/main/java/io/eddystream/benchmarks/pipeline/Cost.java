package io.eddystream.benchmarks.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * What running a command took.
 *
 * @param cpu seconds, user and system, of all its threads
 * @param wall seconds
 * @param megabytes its largest resident size
 */
record Cost(double cpu, double wall, long megabytes) {
    static final String EDDYSTREAM = Path.of("eddystream").toAbsolutePath().toString();

    private static final double TICKS_PER_SECOND = 100;

    static Cost of(List<String> command) throws IOException, InterruptedException {
        Path log = Files.createDirectories(Days.ROOT).resolve("last.log");
        double cpuBefore = cpuOfEndedChildren();
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(log.toFile())
                .start();
        long megabytes = 0;
        while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
            megabytes = Math.max(megabytes, peakMegabytes(process));
        }
        if (process.exitValue() != 0) {
            throw new IllegalStateException(command.get(0) + " failed: " + Files.readString(log));
        }
        return new Cost(cpuOfEndedChildren() - cpuBefore, (System.nanoTime() - start) / 1e9, megabytes);
    }

    /** The fields cutime and cstime of proc(5). */
    private static double cpuOfEndedChildren() throws IOException {
        String stat = Files.readString(Path.of("/proc/self/stat"));
        String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ");
        return (Long.parseLong(fields[13]) + Long.parseLong(fields[14])) / TICKS_PER_SECOND;
    }

    static long peakMegabytes(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                    .sum();
        } catch (IOException justEnded) {
            return 0;
        }
    }
}
