package io.eddystream.turbulence.lidar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;

/**
 * The scans of a lidar in a time interval, recognised from the rays' angles alone. A scan that is cut by an end of the
 * interval can be misclassified, so include some minutes of rays before and after the times of interest.
 */
public final class Scans {

    private static final Set<ScanType> FIXED_BEAMS =
            EnumSet.of(ScanType.VERTICAL_STARE, ScanType.SLANT_STARE, ScanType.BEAM_SWINGING);

    private final RaySequence sequence;
    private final List<RecognisedScan> all;

    private Scans(RaySequence sequence) {
        this.sequence = sequence;
        all = ScanRecogniser.recognise(sequence);
    }

    /** Recognises the scans in all of one lidar's rays; the groups share their origin of time. */
    public static Scans recognise(List<Rays> groups, ScanRules rules) {
        return new Scans(new RaySequence(groups, rules, null));
    }

    /**
     * Recognises the scans in groups that hold no samples. Samples are read only for the scans that are used. For one
     * thread.
     */
    public static Scans recognise(List<Rays> pointing, ScanRules rules, RaySource samples) {
        return new Scans(new RaySequence(pointing, rules, new SampleFetcher(samples)));
    }

    /** Every scan, in order of its start. */
    List<RecognisedScan> all() {
        return all;
    }

    /** Whether there is any stare or beam swinging. */
    public boolean hasFixedBeams() {
        return all.stream().anyMatch(scan -> FIXED_BEAMS.contains(scan.type()));
    }

    /** Whether there is any cone or sector. */
    public boolean hasSweeps() {
        return all.stream().anyMatch(scan -> scan.type() == ScanType.CONE || scan.type() == ScanType.SECTOR);
    }

    /** The stares and beam swinging in [from, to), joined across interruptions; the set with most rays first. */
    public List<BeamSet> beamSets(double from, double to) {
        return beamSets(from, to, FIXED_BEAMS);
    }

    /** The beam swinging among {@link #beamSets}, without the cost of gathering the stares. */
    List<BeamSet> swinging(double from, double to) {
        return beamSets(from, to, EnumSet.of(ScanType.BEAM_SWINGING));
    }

    private List<BeamSet> beamSets(double from, double to, Set<ScanType> types) {
        List<Pattern> patterns = new ArrayList<>();
        for (RecognisedScan scan : all) {
            if (types.contains(scan.type())) {
                int[] rays = scan.membersIn(from, to);
                if (rays.length > 0) {
                    patterns.add(new Pattern(scan.type(), byBeam(scan.type(), rays)));
                }
            }
        }
        // Patterns with most beams come first, so that an incomplete cycle joins its complete pattern.
        patterns.sort(Comparator.comparingInt(pattern -> -pattern.beams().size()));
        return cluster(patterns, this::includes).stream()
                .map(this::join)
                .sorted(Comparator.comparingInt(set -> -set.raysIn(from, to)))
                .toList();
    }

    /** The cones or the sectors in [from, to), one entry for each geometry; that with most rays first. */
    public List<Sweeps> sweeps(ScanType type, double from, double to) {
        List<RecognisedScan> inside = new ArrayList<>();
        for (RecognisedScan scan : all) {
            int[] rays = scan.type() == type ? scan.membersIn(from, to) : new int[0];
            if (rays.length > 1) {
                inside.add(new RecognisedScan(type, sequence, rays));
            }
        }
        return cluster(inside, RecognisedScan::sameGeometry).stream()
                .map(alike -> join(type, alike, from, to))
                .sorted(Comparator.comparingInt(sweeps -> -sweeps.rays().size()))
                .toList();
    }

    /** The rays of one scan, by beam. */
    private record Pattern(ScanType type, List<int[]> beams) {}

    private List<int[]> byBeam(ScanType type, int[] rays) {
        if (type != ScanType.BEAM_SWINGING) {
            return List.of(rays);
        }
        return cluster(Arrays.stream(rays).boxed().toList(), sequence::sameBeam).stream()
                .map(beam -> beam.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    private boolean includes(Pattern whole, Pattern part) {
        return whole.type() == part.type()
                && part.beams().stream()
                        .allMatch(
                                beam -> whole.beams().stream().anyMatch(other -> sequence.sameBeam(other[0], beam[0])));
    }

    private BeamSet join(List<Pattern> alike) {
        List<int[]> pieces =
                alike.stream().flatMap(pattern -> pattern.beams().stream()).toList();
        sequence.prefetch(
                pieces.stream().mapToInt(piece -> piece[0]).min().orElseThrow(),
                pieces.stream().mapToInt(piece -> piece[piece.length - 1]).max().orElseThrow());
        List<Beam> beams = cluster(pieces, (a, b) -> sequence.sameBeam(a[0], b[0])).stream()
                .map(beam -> beam(beam.stream()
                        .flatMapToInt(Arrays::stream)
                        .sorted()
                        .distinct()
                        .toArray()))
                .sorted(Comparator.comparing(Beam::isVertical).thenComparingDouble(Beam::azimuth))
                .toList();
        return new BeamSet(alike.get(0).type(), beams);
    }

    private Beam beam(int[] members) {
        Rays rays = sequence.select(members).get(0);
        return sequence.isVertical(members[0])
                ? new Beam(rays, 0, 90)
                : new Beam(rays, sequence.azimuth(members[0]), Gates.elevation(rays));
    }

    private Sweeps join(ScanType type, List<RecognisedScan> alike, double from, double to) {
        int[] starts = new int[alike.size() + 1];
        double steps = 0;
        for (int s = 0; s < alike.size(); s++) {
            starts[s + 1] = starts[s] + alike.get(s).size();
            steps += alike.get(s).step() * alike.get(s).size();
        }
        int[] members = alike.stream()
                .flatMapToInt(scan -> Arrays.stream(scan.membersIn(from, to)))
                .toArray();
        Rays rays = sequence.select(members).get(0);
        return new Sweeps(
                type,
                rays,
                starts,
                Gates.elevation(rays),
                Math.max(1, Math.round(100 * steps / members.length)) / 100.0);
    }

    /** Puts each item with the first cluster whose first item it matches. */
    private static <T> List<List<T>> cluster(List<T> items, BiPredicate<T, T> matches) {
        List<List<T>> clusters = new ArrayList<>();
        for (T item : items) {
            int c = 0;
            while (c < clusters.size() && !matches.test(clusters.get(c).get(0), item)) {
                c++;
            }
            if (c == clusters.size()) {
                clusters.add(new ArrayList<>());
            }
            clusters.get(c).add(item);
        }
        return clusters;
    }
}
