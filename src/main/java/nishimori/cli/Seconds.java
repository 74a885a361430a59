package nishimori.cli;

import java.time.Duration;
import nishimori.input.InputException;
import nishimori.report.Digits;

/** The value of a flag that gives a time in seconds. */
final class Seconds {
    private static final int DAY = 86_400;

    private Seconds() {}

    static Duration of(String flag, double seconds) {
        if (!(seconds >= 0 && seconds <= DAY)) {
            throw new InputException(flag + " " + Digits.of(seconds, 6)
                    + " is out of range. Give a number of seconds from 0 to " + DAY + ".");
        }
        return Duration.ofMillis(Math.round(seconds * 1000));
    }
}
