package nishimori.campaign.internal;

import java.util.List;
import nishimori.report.Digits;

/** Amounts in words. */
public final class HumanUnits {
    private static final List<String> BYTES = List.of("B", "kB", "MB", "GB", "TB", "PB");

    private HumanUnits() {}

    public static String bytes(double bytes) {
        int power = (int) Math.min(BYTES.size() - 1, Math.log10(Math.max(1, bytes)) / 3);
        return Digits.of(bytes / Math.pow(1000, power), 3) + " " + BYTES.get(power);
    }

    public static String time(double seconds) {
        if (seconds < 100) {
            return Digits.of(seconds < 1 ? Math.rint(seconds * 10) / 10 : seconds, 2) + " s";
        }
        if (seconds < 6000) {
            return Digits.of(seconds / 60, 2) + " min";
        }
        return Digits.of(seconds / 3600, 3) + " h";
    }

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
