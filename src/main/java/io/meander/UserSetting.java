package io.meander;

import java.util.Locale;
import java.util.ServiceLoader;

/**
 * A setting that a message tells the user to change, as in {@code "use fewer, or raise " + UserSetting.MAX_POINTS}.
 * The lower layers do not know how the user sets it, so the front end supplies the name as a {@link SettingNamer}
 * service. The command line's gives the flag. Internal: not part of the public API.
 */
public enum UserSetting {
    // Limits
    MAX_PIXELS,
    MAX_POINTS,
    MAX_EVENTS,
    MAX_SOURCES,
    MAX_CELLS,
    MAX_STREAMS,
    MAX_RECORD_BYTES,
    MAX_SOLVE_SECONDS,
    // The service
    BOOTSTRAP,
    KAFKA_CONFIG,
    PREFIX,
    TRANSACTION_SECONDS,
    ALLOW_HOST,
    API_TOKEN,
    // Tables of incidents
    LON_COLUMN,
    LAT_COLUMN,
    X_COLUMN,
    Y_COLUMN,
    TIME_COLUMN,
    DATE_COLUMN,
    CATEGORY_COLUMN,
    WEIGHT_COLUMN,
    DATE_ORDER,
    TIME_ZONE,
    WIDTH,
    HEIGHT,
    // Video input
    INPUT_FORMAT,
    INPUT_OPTION,
    SCALE,
    // Plotting
    PNG_SCALE,
    PAPER,
    MARGIN,
    PENS,
    PEN_WIDTH,
    PEN_UP,
    PEN_DOWN,
    PEN_UP_DELAY,
    PEN_DOWN_DELAY,
    FEED,
    POWER,
    MAX_POWER;

    private static final SettingNamer NAMER = ServiceLoader.load(SettingNamer.class, UserSetting.class.getClassLoader())
            .findFirst()
            .orElse(setting -> setting.name().toLowerCase(Locale.ROOT).replace('_', ' '));

    /** Names settings as the users of one front end know them. */
    @FunctionalInterface
    public interface SettingNamer {
        String nameOf(UserSetting setting);
    }

    /** The front end's name for it, or plain words such as "max points" if there is no front end. */
    @Override
    public String toString() {
        return NAMER.nameOf(this);
    }
}
