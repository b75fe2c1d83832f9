package io.eddystream.simulator.files;

import io.eddystream.simulator.Weather;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A simulated site. Its instruments share the weather, and each sees its own realisation of the turbulence. */
public record Station(String id, double latitude, double longitude, Weather weather, List<Device> devices) {
    /** Ids become folder names and stand unquoted in the network file. */
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]*");

    public Station {
        devices = List.copyOf(devices);
        for (String name :
                Stream.concat(Stream.of(id), devices.stream().map(Device::id)).toList()) {
            if (!ID.matcher(name).matches()) {
                throw new IllegalArgumentException("'" + name + "' is not an id of letters, digits, '.', '_' and '-'");
            }
        }
        if (devices.stream().map(Device::id).distinct().count() < devices.size()) {
            throw new IllegalArgumentException("two instruments of " + id + " have the same id");
        }
    }

    /** A site on the prime meridian, where solar time is UTC. */
    public static Station of(String id, Weather weather, Device... devices) {
        return new Station(id, 50, 0, weather, List.of(devices));
    }
}
