package nishimori.model;

import java.util.List;
import nishimori.input.Setting;

/**
 * The noise of a GKP qubit beside its Gaussian shift, as probabilities per round.
 *
 * @param gate toggles X, and independently Z
 * @param idle does the same
 * @param measurement flips a check's result
 * @param loss replaces both bits by fair coins
 */
record GkpProfile(double gate, double idle, double measurement, double loss) {
    static final List<String> CHANNELS = List.of("gate", "idle", "measurement", "loss");
    static final GkpProfile NONE = new GkpProfile(0, 0, 0, 0);

    /** The profile of the LiDMaS+ decoder studies. */
    static final GkpProfile DEFAULT = new GkpProfile(0.005, 0.005, 0.01, 0.005);

    static GkpProfile read(Setting table) {
        GkpProfile profile = DEFAULT;
        for (String channel : CHANNELS) {
            profile = profile.with(
                    channel, table.find(channel).map(Setting::probability).orElse(DEFAULT.of(channel)));
        }
        return profile;
    }

    double of(String channel) {
        return List.of(gate, idle, measurement, loss).get(CHANNELS.indexOf(channel));
    }

    GkpProfile with(String channel, double probability) {
        double[] all = {gate, idle, measurement, loss};
        all[CHANNELS.indexOf(channel)] = probability;
        return new GkpProfile(all[0], all[1], all[2], all[3]);
    }

    /** The probability that gate and idle noise together toggle a bit. */
    double toggle() {
        return exactlyOne(gate, idle);
    }

    static double exactlyOne(double first, double second) {
        return first * (1 - second) + second * (1 - first);
    }
}
