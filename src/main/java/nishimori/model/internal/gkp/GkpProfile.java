package nishimori.model.internal.gkp;

import java.util.List;
import nishimori.input.Setting;
import nishimori.internal.Probabilities;

/**
 * The noise of a GKP qubit beside its Gaussian shift, as probabilities per round.
 *
 * @param gate toggles X, and independently Z
 * @param idle does the same
 * @param measurement flips a check's result
 * @param loss replaces both bits by fair coins
 */
public record GkpProfile(double gate, double idle, double measurement, double loss) {
    public static final List<String> CHANNELS = List.of("gate", "idle", "measurement", "loss");
    public static final GkpProfile NONE = new GkpProfile(0, 0, 0, 0);

    /** The profile of the LiDMaS+ decoder studies. */
    static final GkpProfile DEFAULT = new GkpProfile(0.005, 0.005, 0.01, 0.005);

    public static GkpProfile read(Setting table) {
        GkpProfile profile = DEFAULT;
        for (String channel : CHANNELS) {
            profile = profile.with(
                    channel, table.find(channel).map(Setting::probability).orElse(DEFAULT.of(channel)));
        }
        return profile;
    }

    public double of(String channel) {
        return List.of(gate, idle, measurement, loss).get(CHANNELS.indexOf(channel));
    }

    public GkpProfile with(String channel, double probability) {
        double[] all = {gate, idle, measurement, loss};
        all[CHANNELS.indexOf(channel)] = probability;
        return new GkpProfile(all[0], all[1], all[2], all[3]);
    }

    /** The probability that gate and idle noise together toggle a bit. */
    public double toggle() {
        return Probabilities.xor(gate, idle);
    }

    /** The probability that a bit is wrong, which is {@code flip} unless its qubit is lost. */
    public static double marginal(double flip, double loss) {
        return (1 - loss) * flip + loss / 2;
    }

    /** The probability of one of the four outcomes of two bits, which is {@code kept} unless their qubit is lost. */
    public static double joint(double kept, double loss) {
        return (1 - loss) * kept + loss / 4;
    }
}
