package io.eddystream.ingest.netcdf;

import io.eddystream.ingest.source.InputException;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.FixedPoint;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A netCDF-4 file, read with an HDF5 library. Links are not followed, because a link can lead to any other file. */
final class Hdf5File implements Netcdf {
    /** How the netCDF library labels a dimension that has no variable. */
    private static final String BARE_DIMENSION = "This is a netCDF dimension but not a netCDF variable";

    private final FileChannel channel;
    private final HdfFile file;

    private Hdf5File(FileChannel channel, HdfFile file) {
        this.channel = channel;
        this.file = file;
    }

    static Hdf5File open(Path path) throws IOException {
        // Given a path, the library would leave it open when it finds the file damaged.
        FileChannel channel = FileChannel.open(path);
        try {
            return new Hdf5File(channel, guarded(() -> new HdfFile(channel)));
        } catch (InputException e) {
            channel.close();
            throw e;
        }
    }

    @Override
    public Group root() {
        return new Hdf5Group(file);
    }

    @Override
    public long lostRecords() {
        return 0;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    /**
     * Runs a call to the HDF5 library and reports its failures. The library trusts the lengths and addresses in a file,
     * so a damaged file can make it allocate a huge array or recurse without end.
     */
    static <T> T guarded(Supplier<T> step) throws InputException {
        try {
            return step.get();
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError | InternalError e) {
            String detail = e.getMessage() == null ? e.getClass().getSimpleName() : e.getMessage();
            throw new InputException("the netCDF-4 file is damaged or cut short (" + detail + ")", e);
        }
    }

    /** Copies a number, or arrays of them to any depth, and returns the index after the last. */
    static int flatten(Object data, double[] into, int start) {
        if (data instanceof Number number) {
            into[start] = number.doubleValue();
            return start + 1;
        }
        int length = Array.getLength(data);
        if (data instanceof Object[] rows) {
            int next = start;
            for (Object row : rows) {
                next = flatten(row, into, next);
            }
            return next;
        }
        if (data instanceof double[] doubles) {
            System.arraycopy(doubles, 0, into, start, length);
        } else if (data instanceof float[] floats) {
            for (int i = 0; i < length; i++) {
                into[start + i] = floats[i];
            }
        } else {
            for (int i = 0; i < length; i++) {
                into[start + i] = Array.getDouble(data, i);
            }
        }
        return start + length;
    }

    /** Characters are stored as strings of length one. */
    static String join(@Nullable Object data) {
        if (data instanceof Object[] parts) {
            StringBuilder text = new StringBuilder();
            for (Object part : parts) {
                text.append(join(part));
            }
            return text.toString();
        }
        return data instanceof String text ? text : "";
    }

    static Attributes attributesOf(Node node) {
        return new Attributes(
                name -> guarded(() -> valueOf(node.getAttribute(name))).orElse(null));
    }

    private static Optional<Object> valueOf(@Nullable Attribute attribute) {
        if (attribute == null || attribute.isEmpty() || attribute.getSize() > Variable.MAX_VALUES) {
            return Optional.empty();
        }
        if (attribute.getJavaType() == String.class) {
            return Optional.of(join(attribute.getData()));
        }
        double[] numbers = new double[(int) attribute.getSize()];
        flatten(attribute.getData(), numbers, 0);
        return Optional.of(new Attributes.Numeric(numbers, attribute.getDataType() instanceof FixedPoint));
    }

    private static final class Hdf5Group implements Group {
        private final io.jhdf.api.Group group;

        Hdf5Group(io.jhdf.api.Group group) {
            this.group = group;
        }

        @Override
        public String name() {
            return group instanceof HdfFile ? "" : group.getName();
        }

        @Override
        public Attributes attributes() {
            return attributesOf(group);
        }

        @Override
        public List<String> variableNames() throws IOException {
            List<String> names = new ArrayList<>();
            for (Node child : children()) {
                if (variable(child.getName()).isPresent()) {
                    names.add(child.getName());
                }
            }
            return names;
        }

        @Override
        public Optional<Variable> variable(String name) throws IOException {
            Optional<Node> child =
                    guarded(() -> Optional.ofNullable(group.getChildren().get(name)));
            if (child.orElse(null) instanceof Dataset dataset
                    && !attributesOf(dataset).text("NAME").startsWith(BARE_DIMENSION)) {
                return Optional.of(guarded(() -> new Hdf5Variable(dataset)));
            }
            return Optional.empty();
        }

        @Override
        public List<Group> groups() throws IOException {
            return children().stream()
                    .filter(io.jhdf.api.Group.class::isInstance)
                    .<Group>map(child -> new Hdf5Group((io.jhdf.api.Group) child))
                    .toList();
        }

        private List<Node> children() throws IOException {
            return guarded(() -> group.getChildren().values().stream()
                    .sorted(Comparator.comparing(Node::getName))
                    .toList());
        }
    }
}
