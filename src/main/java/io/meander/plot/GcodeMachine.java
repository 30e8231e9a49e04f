package io.meander.plot;

import static io.meander.SpecChecks.require;

import io.meander.UserSetting;
import java.util.List;
import java.util.regex.Pattern;

/** The machine that G-code is written for. Its feed, the speed while it draws, is in millimetres a minute. */
public sealed interface GcodeMachine {
    PenPlotter DEFAULT = new PenPlotter(3000, List.of("G0 Z3"), List.of("G1 Z0"), 0.15, 0.15);

    double feed();

    /** A machine that lifts and lowers a pen with the given lines, and then waits for the given seconds. */
    record PenPlotter(double feed, List<String> up, List<String> down, double upDelay, double downDelay)
            implements GcodeMachine {
        private static final int MAX_LINE_LENGTH = 79;
        private static final double MAX_DELAY = 60;

        /** GRBL acts on these the moment that they arrive, even within a comment. */
        private static final Pattern REALTIME_COMMAND = Pattern.compile("[!?~]");

        private static final Pattern EXPONENT = Pattern.compile("^[^;(]*[\\d.][eE][-+]?\\d");

        public PenPlotter {
            checkFeed(feed);
            up.forEach(line -> checkLine(UserSetting.PEN_UP, line));
            down.forEach(line -> checkLine(UserSetting.PEN_DOWN, line));
            checkDelay(UserSetting.PEN_UP_DELAY, upDelay);
            checkDelay(UserSetting.PEN_DOWN_DELAY, downDelay);
            up = List.copyOf(up);
            down = List.copyOf(down);
        }

        private static void checkLine(UserSetting name, String line) {
            require(!line.isBlank(), name + " is empty; give a command such as \"M3 S90\"");
            String notAscii = name + " holds a line break or a character that is not printable ASCII";
            require(line.matches("[ -~]*"), notAscii + "; remove it, and repeat " + name + " for each line");
            String tooLong = name + " has " + line.length() + " characters, and GRBL takes " + MAX_LINE_LENGTH;
            require(line.length() <= MAX_LINE_LENGTH, tooLong + "; shorten it, or repeat " + name + " for each part");
            boolean isRealtime = REALTIME_COMMAND.matcher(line).find();
            require(!isRealtime, name + " holds one of ! ? ~, which GRBL obeys at once, even in a comment; remove it");
            boolean hasExponent = EXPONENT.matcher(line).find();
            require(!hasExponent, name + " holds a number with an exponent, which GRBL cannot read; write it in full");
        }

        private static void checkDelay(UserSetting name, double seconds) {
            boolean isInRange = seconds >= 0 && seconds <= MAX_DELAY;
            require(isInRange, name + " is " + seconds + "; give seconds from 0 to 60, such as 0.2");
        }
    }

    /** A laser that burns at the S value {@code power}, where {@code maxPower} is full power. */
    record Laser(double feed, int power, int maxPower) implements GcodeMachine {
        public Laser {
            checkFeed(feed);
            String advice = "use 1 to " + maxPower + ", or set " + UserSetting.MAX_POWER + " to the machine's $30";
            require(power >= 1 && power <= maxPower, UserSetting.POWER + " is " + power + "; " + advice);
        }
    }

    private static void checkFeed(double feed) {
        boolean isInRange = feed >= 1 && feed <= 1e6;
        require(isInRange, UserSetting.FEED + " is " + feed + "; give millimetres a minute, from 1 to 1000000");
    }
}
