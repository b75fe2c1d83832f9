package io.eddystream.platform.network;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The instrument models that the network file can name. */
public enum Model {
    CSAT3(Kind.SONIC),
    CSAT3B(Kind.SONIC),
    IRGASON(Kind.SONIC),
    GILL_WINDMASTER(Kind.SONIC),
    GILL_R3(Kind.SONIC),
    GILL_HS(Kind.SONIC),
    METEK_USA1(Kind.SONIC),
    METEK_USONIC3(Kind.SONIC),
    YOUNG_81000(Kind.SONIC),
    HALO_STREAMLINE(Kind.LIDAR),
    WINDCUBE_V1(Kind.LIDAR),
    WINDCUBE_V2(Kind.LIDAR),
    WINDCUBE_200S(Kind.LIDAR),
    MET_STATION(Kind.MET);

    private final Kind kind;

    Model(Kind kind) {
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }

    /** The name in the network file, such as {@code gill-hs}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The settings of this model where the user gave those. */
    Settings settings(Settings user) {
        Settings defaults = switch (this) {
            case CSAT3, CSAT3B, IRGASON -> SonicDefaults.CAMPBELL;
            case GILL_WINDMASTER, GILL_R3, GILL_HS -> SonicDefaults.GILL;
            case METEK_USA1, METEK_USONIC3 -> SonicDefaults.METEK;
            case YOUNG_81000 -> SonicDefaults.YOUNG;
            case HALO_STREAMLINE -> LidarDefaults.HALO;
            case WINDCUBE_V1 -> LidarDefaults.WINDCUBE_V1;
            case WINDCUBE_V2 -> LidarDefaults.WINDCUBE_V2;
            case WINDCUBE_200S -> LidarDefaults.WINDCUBE_200S;
            case MET_STATION -> Settings.NONE;
        };
        return defaults.asDefaultsOf(user);
    }

    static Model parse(Value value) {
        List<String> labels = Arrays.stream(values()).map(Model::label).toList();
        return values()[labels.indexOf(value.oneOf(labels))];
    }
}
